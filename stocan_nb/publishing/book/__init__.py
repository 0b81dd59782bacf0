"""The course as a site: a book made by Sphinx, whose pictures play frames drawn ahead."""

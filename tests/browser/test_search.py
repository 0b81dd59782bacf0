"""The site's search: what it finds first, what it quotes, and where it opens."""

import json
import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from ..lessons.glossary import terms
from .site import DESK, PAGES, PHONE

BOLD = "passage => [...passage.querySelectorAll('strong')].map(bold => bold.textContent)"


def plain(words):
    return words.lower().replace("’", "'").removesuffix("s")


def search(tab, query):
    """The first result."""
    tab.page.goto(f"{tab.address}search.html?{urlencode({'q': query})}")
    return tab.page.locator("ul.search > li").first


def assert_it_opens_highlighted(tab, result, words):
    result.get_by_role("link").click()
    found = tab.page.locator("article .found")
    lit = found.locator(".highlighted", has_text=re.compile(words, re.IGNORECASE))
    expect(lit.first).to_be_in_viewport(ratio=1)
    assert not tab.page.locator("mjx-merror").count() and not tab.errors
    return found


def test_every_term_of_the_glossary_leads_first_to_its_definition(site):
    with site.visit() as tab:
        for term in terms():
            words = re.escape(plain(term)).replace("'", ".")
            found = assert_it_opens_highlighted(tab, search(tab, term), words)
            assert plain(term) in map(plain, found.evaluate(BOLD)), term
            assert re.search(r"/(0\d|1[0-4])_\w+\.html#term-", tab.page.url), term


@pytest.mark.parametrize("device", [DESK, PHONE], ids=["desk", "phone"])
@pytest.mark.parametrize(
    "query, lesson",
    [("dual price", "3."), ("Prophet", "0."), ("submodular", "1."), ("ex ante relaxation", "3.")],
)
def test_a_result_quotes_its_passage_with_the_formulas_set(site, device, query, lesson):
    with site.served() as server, site.visit(None, device, server) as tab:
        result = search(tab, query)
        expect(result.get_by_role("link")).to_have_text(re.compile(f"^{lesson}"))
        expect(result.locator(".context strong .highlighted").first).to_be_visible()
        expect(tab.page.get_by_text("Search finished")).to_be_visible()
        results = tab.page.locator("ul.search")
        expect(results.locator(".math:not(:has(mjx-container))")).to_have_count(0)
        expect(results).not_to_contain_text(re.compile(r"\\[(a-z]{2}|System Settings"))
        assert_it_opens_highlighted(tab, result, query.split()[-1])


@pytest.mark.parametrize("from_a_file", [True, False])
def test_any_other_word_opens_a_page_where_it_stands(site, from_a_file):
    with site.served() as server, site.visit(address=None if from_a_file else server) as tab:
        tab.go(PAGES[-1])
        tab.page.locator("#pst-primary-sidebar .search-button__button").click()
        tab.page.keyboard.type("masterpiece")
        tab.page.keyboard.press("Enter")
        result = tab.page.locator("ul.search > li", has_text="7. Build it yourself")
        assert_it_opens_highlighted(tab, result, "masterpiece")


def test_the_index_holds_no_tex_and_none_of_the_pages_own_words(site):
    script = (site.folder / "searchindex.js").read_text("utf-8")
    index = json.loads(script.removeprefix("Search.setIndex(").removesuffix(")"))
    words = {*index["terms"], *index["titleterms"]}
    assert not words & {"mathbb", "frac", "tfrac", "ldot", "cdot", "mathbf", "qquad", "varepsilon"}
    assert not [text for text in (*index["alltitles"], *index["indexentries"]) if "\\" in text]
    for word in "browser", "dark", "sidebar":
        pages = index["terms"].get(word, [])
        names = [index["docnames"][k] for k in (pages if isinstance(pages, list) else [pages])]
        assert len([name for name in names if name[0].isdigit()]) < 4, (word, names)

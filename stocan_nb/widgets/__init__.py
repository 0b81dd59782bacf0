"""What any notebook can use to make a picture with controls. `explore.py` is the way in."""

"""Read what Chromium puts on the sheets of a PDF."""

import re
import zlib
from collections import Counter

NUMBER = rb"[-\d.]+"
OPERATOR = re.compile(
    rb"^(?P<save>q)$|^(?P<restore>Q)$"
    rb"|^(?P<scale>%s)(?: %s){5} cm$|^/\w+ (?P<size>%s) Tf$|<(?P<glyphs>[\dA-F]+)> Tj$"
    % (NUMBER, NUMBER, NUMBER),
    re.MULTILINE,
)


def sheets(pdf):
    """For each sheet, about how many letters it has of each size, in points."""
    found = []
    for number in re.findall(rb"/Contents (\d+) 0 R", pdf):
        stream = re.search(rb"\n%s 0 obj\n(.*?)stream\n(.*?)\nendstream" % number, pdf, re.DOTALL)
        packed = b"FlateDecode" in stream[1]
        found.append(_letters(zlib.decompress(stream[2]) if packed else stream[2]))
    return found


def _letters(drawing):
    letters, scales, size = Counter(), [1], 0
    for step in OPERATOR.finditer(drawing):
        if step["save"]:
            scales.append(scales[-1])
        elif step["restore"]:
            scales.pop()
        elif step["scale"]:
            scales[-1] *= float(step["scale"])
        elif step["size"]:
            size = float(step["size"])
        else:
            letters[round(size * scales[-1], 1)] += len(step["glyphs"]) // 4
    return letters

"""A file that holds no table is named for what it is."""

import pytest

from rsp_bench import InputError
from tests.support.lists import warnings_of


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (b"%PDF-1.7\n\xe2\xe3", "a PDF"),
        (b"<?xml version='1.0'?><calls/>", "XML"),
        (b"<html><p>Log in</p></html>", "a web page without"),
    ],
)
def test_other_kinds_of_file_are_named(content, kind):
    with pytest.raises(InputError, match=f"this is {kind}"):
        warnings_of(content)

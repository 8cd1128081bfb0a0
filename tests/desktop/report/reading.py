"""Reports read back by pypdf, which shares nothing with the code that writes them."""

import io

from pypdf import PdfReader

import yoyu
from yoyu_desktop.shell.exhibit import Account
from yoyu_desktop.shell.export.gathering import Finding
from yoyu_desktop.shell.export.headless import write_report
from yoyu_desktop.shell.report.printing import print_report
from yoyu_desktop.shell.subject import Subject, Verdict
from yoyu_desktop.subjects import SUBJECTS


def read(path):
    return PdfReader(io.BytesIO(path.read_bytes()), strict=True)


def report_of(study, folder, subjects=SUBJECTS):
    write_report(study, subjects, folder / "report.pdf")
    return read(folder / "report.pdf")


def report_showing(*exhibits):
    subject = Subject("Schedule", "schedule", "", ())
    finding = Finding(subject, "Page", Verdict(""), Account(["An answer."]), exhibits=exhibits)
    *_, make_pdf = print_report(yoyu.load("example:valve"), [finding])
    return PdfReader(io.BytesIO(make_pdf()), strict=True)


def squeezed(text):
    """Where lines break is no part of what is said."""
    return "".join(text.split())


def pages_of(report):
    return [squeezed(page.extract_text()) for page in report.pages]


def says(report, *texts):
    whole = "".join(pages_of(report))
    assert [text for text in texts if squeezed(text) not in whole] == []
    return True

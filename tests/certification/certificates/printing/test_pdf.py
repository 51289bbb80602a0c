import io
import os
import pickle
import subprocess
import sys

import pytest
from pypdf import PdfReader

from certification.certificates.printing import pdf
from certification.certificates.printing.errors import PrintError
from lims.images import on_white
from tests.certification.certificates.printing.samples import content, item, party, photograph, run, valve

FILES = {"sound": photograph(3000, 2000), "cut": photograph(300, 200)[:200], "other": b"%PDF-1.7"}


def printed(document):
    return PdfReader(io.BytesIO(pdf.render_pdf(document, FILES.__getitem__)))


def text_of(page):
    """Without spaces, which extraction only guesses at."""
    return "".join(page.extract_text().split())


def report(**changes):
    attachments = [{"name": f"{name}.file", "caption": "", "sha256": name} for name in FILES]
    decisive = run("R-1", 1.0, 1.5, attachments=attachments)
    return printed(content("test-report", tested=[valve([item("leakage", decisive)], [decisive])], **changes))


@pytest.fixture(scope="module")
def issued():
    return report()


@pytest.fixture(scope="module")
def draft():
    return report(draft=True, number="", fictional=True)


def test_every_page_has_the_number_and_its_place_and_the_end_is_marked(issued):
    pages = [text_of(page) for page in issued.pages]
    assert len(pages) > 1
    for number, text in enumerate(pages, 1):
        assert "DOC-2026-0042" in text
        assert f"第{number}页共{len(pages)}页Page{number}of{len(pages)}" in text
        assert ("Endofdocument" in text) == (number == len(pages))
        assert "DRAFT" not in text
        assert "Fictional" not in text


def test_every_page_of_a_fictional_draft_says_that_it_is_both(draft):
    for text in map(text_of, draft.pages):
        assert "草稿DRAFT" in text
        assert "Fictionalfirms,simulatedreadings" in text


def test_the_file_knows_its_title_author_and_language(issued):
    assert issued.metadata.title == "试验报告 Test report DOC-2026-0042"
    assert issued.metadata.author == "湖滨阀门检测实验室 Lakeside Valve Laboratory"
    assert issued.root_object["/Lang"] == "zh"


def test_headings_and_verdicts_are_bold_and_the_rest_is_not():
    (page,) = printed(content("conformity", languages=["en"])).pages
    modes, bold, plain = [0], [], []

    def follow(operator, operands, *matrices):
        if operator == b"q":
            modes.append(modes[-1])
        elif operator == b"Q":
            modes.pop()
        elif operator == b"Tr":
            modes[-1] = operands[0]

    page.extract_text(
        visitor_operand_before=follow,
        visitor_text=lambda text, *_: (bold if modes[-1] else plain).append(text),
    )
    bold, plain = ("".join("".join(texts).split()) for texts in (bold, plain))
    assert "Certificateofconformity" in bold and "Pass" in bold
    assert "Manufacturer" in plain and "Manufacturer" not in bold


def test_a_photograph_is_printed_small_and_damaged_or_other_files_are_listed(issued):
    assert {image.image.size for page in issued.pages for image in page.images} == {(1000, 667)}
    text = "".join(map(text_of, issued.pages))
    assert "onfile:cut.file" in text
    assert "onfile:other.file" in text
    assert "onfile:sound.file" not in text


def test_a_damaged_picture_is_refused_although_weasyprint_would_take_it(monkeypatch):
    monkeypatch.setattr("PIL.ImageFile.LOAD_TRUNCATED_IMAGES", True)
    assert on_white(FILES["cut"], ["PNG"], 100) is None


def test_a_photograph_of_one_report_never_reaches_the_next(issued):
    assert not [image for page in printed(content("test-report")).pages for image in page.images]


@pytest.mark.parametrize("kind", ["type-certificate", "conformity"])
def test_a_certificate_for_eleven_items_is_one_page(kind):
    runs = [run(f"R-{number}", 1.0) for number in range(11)]
    tested = [valve([item(each["number"], each) for each in runs], runs)]
    assert len(printed(content(kind, tested=tested)).pages) == 1


def test_signatures_never_stand_alone_on_the_last_page():
    """The items fit on one page, but not with the signatures."""
    runs = [run(f"R-{number}", 1.0) for number in range(24)]
    tested = [valve([item(each["number"], each) for each in runs], runs)]
    first, last = map(text_of, printed(content("conformity", tested=tested)).pages)
    assert "R-22" in first
    assert "R-23" in last
    assert "Issuedby" in last


@pytest.mark.parametrize("plate", [None, {"width": 72.5, "height": 45}])
def test_a_nameplate_is_one_page_of_its_true_size(plate):
    (page,) = printed(content("nameplate", draft=True, **({"plate": plate} if plate else {}))).pages
    millimetres = [float(side) * 25.4 / 72 for side in (page.mediabox.width, page.mediabox.height)]
    assert millimetres == pytest.approx(list(plate.values()) if plate else [100, 60])
    assert "草稿DRAFT" in text_of(page)
    assert "DOC-2026-0042" not in text_of(page)


def test_a_character_that_the_font_lacks_is_an_error():
    with pytest.raises(PrintError, match=r"U\+D55C"):
        printed(content("conformity", manufacturer=party("한 Valves")))


def test_a_missing_glyph_that_got_past_the_check_is_still_an_error(monkeypatch):
    monkeypatch.setattr(pdf, "print_problems", lambda content, markup: [])
    with pytest.raises(PrintError, match="could not print"):
        printed(content("nameplate", model="\U0010fffd"))


def test_chinese_prints_on_a_machine_with_no_fonts(tmp_path):
    configuration = tmp_path / "fonts.conf"
    configuration.write_text(f"<fontconfig><cachedir>{tmp_path}</cachedir></fontconfig>")
    script = (
        "import pickle, sys; from certification.certificates.printing.pdf import render_pdf;"
        "sys.stdout.buffer.write(render_pdf(pickle.load(sys.stdin.buffer), bytes))"
    )
    done = subprocess.run(
        [sys.executable, "-c", script],
        input=pickle.dumps(content("conformity")),
        env={**os.environ, "FONTCONFIG_FILE": str(configuration)},
        capture_output=True,
        check=True,
    )
    (page,) = PdfReader(io.BytesIO(done.stdout)).pages
    assert "产品合格证" in text_of(page)
    fonts = {font.get_object()["/BaseFont"].split("+")[1] for font in page["/Resources"]["/Font"].values()}
    assert "Document" in fonts
    assert all(name.startswith("Document") for name in fonts)

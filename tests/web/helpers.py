import io

from pypdf import PdfReader

HEADER = {"code": "AISC 360-22", "method": "LRFD", "units": "us"}
# AISC Design Example H.1B, whose interaction is 0.928.
COLUMN = {"id": "C1", "shape": "W14X99", "L": 14, "P": 400, "Mx": 250, "My": 80}
JOB = HEADER | {"members": [COLUMN]}
BEAM = {"id": "B1", "shape": "W18X50", "spans": [35], "braces_top": "continuous", "loads": [{"case": "L", "w": 0.75}]}
SCHEDULE = b"id,shape,L,P,Mx,My\nC1,W14X99,14,400,250,80\nC2,W8X31,14,400,,\n"
CHANNEL = {"walls": [{"path": [[2.5, 4], [0, 4], [0, -4], [2.5, -4]], "t": 0.075}]}
MARKUP = '<img src=x onerror=alert(1)>"><script>alert(2)</script></svg>'


def pdf_text(content):
    return "\n".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)


def first_problem(response, status):
    assert response.status_code == status, response.text[:500]
    problem = response.json()["problems"][0]
    assert problem["cause"]
    assert problem["mend"]
    return problem

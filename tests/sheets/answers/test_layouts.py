"""The same answers, as each platform lays them out, get the same verdicts with no flags."""

import datetime

import pytest

from tests.sheets.lab import (
    ANSWERS,
    VERDICTS,
    WIDE,
    as_text,
    as_workbook,
    email,
    records,
    verdicts,
)

SENT = datetime.datetime(2030, 3, 25, 8, 31, tzinfo=datetime.UTC)  # 09:31 in Madrid
WALL = datetime.datetime.fromisoformat("2030-03-25 09:31")


def sheet(header, row, spell=str):
    """`row(student, first, second)` gives the cells under the header."""
    rows = (row(who, *map(spell, two)) for who, two in ANSWERS.items())
    return [header.split("|"), *rows]


def moodle_spelling(answer):
    text = answer.replace("\n", "   ")
    return f"'{text}" if text.startswith("-") else text or "-"


def moodle(header, state, time):
    def row(who, one, two):
        head = ["Núñez", "Ana", email(who), state, time.replace("31", "07"), time, "24 min", "-"]
        return [*head, "Find L for 3 poles", one, "[7; 14; 8]", "Find L again", two, "[3.5; 1.5]"]

    return "\ufeff" + as_text(sheet(header, row, moodle_spelling))


def google(header, time):
    return sheet(header, lambda who, one, two: [time, email(who), one, two])


def microsoft(header, time=WALL):
    def row(who, one, two):
        serial = list(ANSWERS).index(who) + 1
        return [serial, time, time, email(who), "Ana Núñez", 0, "", one, 0, "", two, 0, "Bien"]

    return sheet(header, row)


TIMED = {
    "Moodle": moodle(
        "Last name|First name|Email address|Status|Started|Completed|Duration|Grade/10.00|"
        "Question 1|Response 1|Right answer 1|Question 2|Response 2|Right answer 2",
        "Finished",
        "25 March 2030  9:31 AM",
    ),
    "Moodle in Spanish": moodle(
        "Apellido(s)|Nombre|Dirección de correo|Estado|Comenzado el|Finalizado|Tiempo requerido|"
        "Calificación/10,00|Pregunta 1|Respuesta 1|Respuesta correcta 1|Pregunta 2|Respuesta 2|"
        "Respuesta correcta 2",
        "Finalizado",
        "25 de marzo de 2030  09:31",
    ),
    "Moodle in French": moodle(
        "Nom de famille|Prénom|Adresse de courriel|État|Commencé le|Terminé|Temps utilisé|"
        "Note/10,00|Question 1|Réponse 1|Bonne réponse 1|Question 2|Réponse 2|Bonne réponse 2",
        "Terminé",
        "25 mars 2030  09:31",
    ),
    "Moodle in German": moodle(
        "Nachname|Vorname|E-Mail-Adresse|Status|Begonnen am|Beendet|Verbrauchte Zeit|"
        "Bewertung/10,00|Frage 1|Antwort 1|Richtige Antwort 1|Frage 2|Antwort 2|Richtige Antwort 2",
        "Beendet",
        "25. März 2030  09:31",
    ),
    "Moodle in Portuguese": moodle(
        "Sobrenome|Nome|Endereço de email|Estado|Iniciado em|Completo|Tempo utilizado|"
        "Avaliar/10,00|Questão 1|Resposta 1|Resposta correta 1|Questão 2|Resposta 2|"
        "Resposta correta 2",
        "Finalizada",
        "25 março 2030  09:31",
    ),
    "Google": google("Timestamp|Username|First gain|Second gain", "2030/03/25 3:31:00 AM EST"),
    "Google in Spanish": google(
        "Marca temporal|Nombre de usuario|Ganancia (a)|Ganancia (b)",
        "2030/03/25 5:31:00 a.\xa0m. GMT-3",
    ),
    "Google's linked sheet": google(
        "Timestamp|Email Address|Problem 1 (2 points)|Problem 2 (3 points)", "3/25/2030 9:31:00"
    ),
    "Google in a language we do not know": google(
        "Sygnatura czasowa|Adres|Pierwsze|Drugie", "2030-03-25 09:31:00"
    ),
    "Google quiz that asks for the id": sheet(
        "Timestamp|Total score|Your id|Your id [Score]|Your id [Feedback]|Gain|Gain [Score]|"
        "Gain [Feedback]|Other gain|Other gain [Score]|Other gain [Feedback]|Any remarks?",
        lambda who, one, two: [
            *("2030/03/25 9:31:00 AM GMT+1", "0.00 / 2", who, "-- / 0", ""),
            *(one, "0.00 / 1", "", two, "0.00 / 1", "", "It was fine"),
        ],
    ),
    "Microsoft": as_workbook(
        microsoft(
            "ID|Start time|Completion time|Email|Name|Total points|Quiz feedback|Gain|"
            "Points - Gain|Feedback - Gain|Gain2|Points - Gain2|Feedback - Gain2"
        )
    ),
    "Microsoft in Spanish, saved as CSV": as_text(
        microsoft(
            "Id|Hora de inicio|Hora de finalización|Correo electrónico|Nombre|Total de puntos|"
            "Comentarios del cuestionario|Pregunta|Puntos: Pregunta|Comentarios: Pregunta|"
            "Pregunta2|Puntos: Pregunta2|Comentarios: Pregunta2",
            "25/3/30 9:31",
        ),
        ";",
    ).encode("cp1252"),
    "Canvas": sheet(
        "name|id|sis_id|section|section_id|section_sis_id|submitted|attempt|77: Find L|1.0|"
        "78: Find L|1.0|n correct|n incorrect|score",
        lambda who, one, two: [
            *("Ana", 9001, who, "A", 11, "", "2030-03-25 08:31:00 UTC", 1),
            *(one, "0.0", two, "0.0", 0, 2, "0.0"),
        ],
    ),
    "Canvas New Quizzes": sheet(
        "Name|ID|SISID|SectionIDs|SectionNames|SectionSISIDs|Submitted|ElapsedTime|Attempt|"
        "ItemID|ItemType|Find L|EarnedPoints|Status|ItemID|ItemType|Find it again|EarnedPoints|"
        "Status|NumberOfCorrect|NumberOfIncorrect|NoResponse|PointsPossible|OverallScore",
        lambda who, one, two: [
            *("Ana", 9001, who, 11, "A", "", "2030-03-25 08:31:00 UTC", "00:24:10", 1),
            *(51, "essay", one, 0, "Graded", 52, "essay", two, 0, "Graded", 0, 2, 0, 2, 0),
        ],
    ),
    "date and hour apart": sheet(
        "HORA|FECHA|Nº DE LEGAJO|P1|P2", lambda who, *two: ["9:31", "25/03/2030", who, *two]
    ),
    "the zone in the header": sheet(
        "University ID|Submitted (UTC)|Due date|Q1|Q2",
        lambda who, *two: [who, "2030-03-25 08:31", "2030-04-01 23:59", *two],
    ),
}
LONG = [[who, n, text] for who, two in ANSWERS.items() for n, text in enumerate(two, start=1)]
UNTIMED = {
    "wide": WIDE,
    "under a title block": [["Students:", "all", "Group:", "A"], [], *WIDE],
    "long": [["student", "problem", "answer"], *LONG],
    "long, in another order": [
        ["RESPUESTA", "Ejercicio", "Correo institucional"],
        *([text, f"Problema {n}: el observador", email(who).upper()] for who, n, text in LONG),
    ],
    "problems in another order": sheet(
        "Reduced-order gain|Full-order gain|Student", lambda who, one, two: [two, one, who]
    ),
    "headers that only the answers explain": sheet(
        "Quién|Reducida|Completo", lambda who, one, two: [f"Ana <{email(who)}>", two, one]
    ),
    "marked by hand": sheet(
        "Alumno|DNI|Problema 1|Nota problema 1|Problema 2|Problema 2 (nota)|Entregado",
        lambda who, one, two: ["Ana Núñez", who, one, 7, two, 10, "sí"],
    ),
    "a quiz whose first question asks for the id": sheet(
        "Surname|Response 1|Response 2|Response 3", lambda who, *two: ["Núñez", who, *two]
    ),
    "Blackboard": sheet(
        "Username|Last Name|Question ID 1|Question 1|Answer 1|Possible Points 1|Auto Score 1|"
        "Question ID 2|Question 2|Answer 2|Possible Points 2|Auto Score 2",
        lambda who, one, two: [
            *(who, "Núñez", "Question ID 1", "Find L", one, 1, 0),
            *("Question ID 2", "Find L", two, 1, 0),
        ],
        lambda answer: answer or "<Unanswered>",
    ),
    "Blackboard, by question and user": [
        ["Username", "Question ID", "Question", "Answer", "Possible Points"],
        *([who, f"Question ID {n}", "Place 3 poles", text, 1] for who, n, text in LONG),
    ],
}


@pytest.mark.parametrize("name", TIMED)
def test_an_export_gives_its_answers_and_their_times(lab, name):
    report = lab.preview(TIMED[name])
    assert verdicts(report) == VERDICTS
    assert {entry.submitted_at for entry, _ in report.graded} == {SENT}


@pytest.mark.parametrize("name", UNTIMED)
def test_a_typed_sheet_gives_its_answers_as_text_or_as_a_workbook(lab, name):
    for file in (UNTIMED[name], as_workbook(UNTIMED[name])):
        report = lab.preview(file)
        assert verdicts(report) == VERDICTS
        assert "no times" in str(report.notes()[0])


@pytest.mark.parametrize("name", ["Moodle in Spanish", "Google in Spanish", "Canvas"])
def test_an_export_saved_again_by_spanish_excel(lab, name):
    rows = TIMED[name] if isinstance(TIMED[name], list) else records(TIMED[name].encode())
    assert verdicts(lab.preview(as_text(rows, ";").encode("cp1252"))) == VERDICTS
    assert verdicts(lab.preview(as_text(rows, "\t").encode("utf-16"))) == VERDICTS
    assert verdicts(lab.preview(as_workbook(rows))) == VERDICTS


ENTRIES = [["a17", 7, 14, 8, "3,5", 1.5], ["b22", 7, "", 8, -3.5, "1 + 1/2"]]


@pytest.mark.parametrize(
    "header",
    [
        "id,L1,L2,L3,L1,L2",
        "id,P1 L1,P1 L2,P1 L3,P2 L1,P2 L2",
        "id,Problem 1 - l_1,Problem 1 - l_2,Problem 1 - l_3,Problem 2 - l_1,Problem 2 - l_2",
        "id,1a,1b,1c,2a,2b",
        "id,Response 1,Response 2,Response 3,Response 4,Response 5",
        "id,Problem 1,,,Problem 2,\n,L1,L2,L3,L1,L2",
        ",Problem 1,,,Problem 2,\nid,L1,L2,L3,L1,L2",
    ],
)
def test_a_column_per_entry(lab, header):
    found = verdicts(lab.preview(f"{header}\n{as_text(ENTRIES)}"))
    assert [verdict for *_, verdict in found] == ["correct", "correct", "invalid", "incorrect"]


def test_entries_go_by_their_names_and_not_their_places(lab):
    assert verdicts(lab.preview("id,L3,L1,L2\na17,8,7,14")) == [("a17", 1, "correct")]


def test_a_long_sheet_with_a_column_per_entry(lab):
    report = lab.preview("student;problem;L1;L2;L3\na17;1;7;14;8\na17;2;3,5;1,5;\nb22;2;3,5;1,5;4")
    assert [verdict for *_, verdict in verdicts(report)] == ["correct", "correct", "error"]


def test_moodles_cloze_parts(lab):
    rows = [
        ["ID number", "Response 1", "Response 2"],
        ["a17", "part 1: 7; part 2: 14; part 3: 8", "parte 1: 3,5; parte 2: 1,5"],
        ["b22", "part 1: 7; part 2: ; part 3: 8", "part 1: ; part 2: "],
    ]
    assert verdicts(lab.preview(rows)) == [*VERDICTS[:2], ("b22", 1, "invalid")]


def test_our_own_results_can_be_read_again(lab):
    report = lab.preview(TIMED["Google"])
    again = lab.preview([report.header, *report.rows("es")])
    assert list(again.rows("en")) == list(report.rows("en"))

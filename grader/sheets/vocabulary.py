"""The words that head the columns of rosters, forms and gradebooks.

English and Spanish are covered in depth. Catalan, Portuguese, French, German and Italian have
the words of the platforms' own exports.
"""

import re
from enum import Enum, auto


class Heading(Enum):
    STUDENT_ID = auto()
    BARE_ID = auto()  # a student's in a typed sheet, a serial number in a platform's export
    STUDENT = auto()  # an id or a name
    USERNAME = auto()
    EMAIL = auto()
    NAME = auto()
    FIRST_NAME = auto()
    LAST_NAME = auto()
    SECTION = auto()
    SUBMITTED = auto()
    DATE = auto()
    CLOCK = auto()
    STARTED = auto()
    STATE = auto()
    ATTEMPT = auto()
    PROBLEM = auto()
    ANSWER = auto()
    KIND = auto()
    RESULT = auto()
    GRADE = auto()
    MAXIMUM = auto()
    CHANGEABLE = auto()  # whether Moodle will take a grade for the row
    EXPORTED = auto()  # when Moodle's gradebook was
    OTHER = auto()  # known, and of no use in grading


# Within a heading, the likelier spelling comes first. Spaces are not compared.
SPELLINGS = {
    Heading.STUDENT_ID: """student id, id number, numero de id, numero id, sis user id, sis id,
        id de usuario de sis, id de usuario del sis, id de usuario sis, id sis, id de sis,
        id del sis, org defined id, student number, student no, student id number, student code,
        id de estudiante, id del estudiante, id estudiante, id de alumno, id del alumno,
        id alumno, numero de estudiante, numero de alumno, legajo, numero de legajo, matricula,
        numero de matricula, matriculation number, padron, carnet, carne, nia, niu, nip, niub,
        numero de cuenta, numero de control, boleta, expediente, codigo, codigo de estudiante,
        codigo de alumno, registration number, roll number, roll no, candidate number, sid, uin,
        uid, identificador, identificacion, numero de identificacion, numero de identificacao,
        numero d identification, numero etudiant, matricule, id nummer, matrikelnummer,
        matricola, codice identificativo, numero d identificacio, dni, dni nie, nif, cedula, rut,
        documento, numero de documento""",
    Heading.BARE_ID: "id",
    Heading.STUDENT: """student, estudiante, alumno, alumna, alumno a, students, alumnos,
        estudiantes, estudiant, alumne, aluno, estudante, etudiant, studente""",
    Heading.USERNAME: """username, nombre de usuario, nombre del usuario, usuario, user, user id,
        id de usuario, login, login id, sis login id, id de inicio de sesion de sis,
        id de inicio de sesion del sis, net id, nom d usuari, nome de usuario,
        nom d utilisateur, anmeldename, nutzername, benutzername, nome utente""",
    Heading.EMAIL: """email, email address, mail, correo, correo electronico,
        direccion de correo, direccion de correo electronico, direccion email, adreca electronica,
        endereco de email, adresse de courriel, adresse email, courriel, email adresse,
        indirizzo email, posta elettronica""",
    Heading.NAME: """name, full name, student name, nombre completo, nombre y apellido,
        nombre y apellidos, nombres y apellidos, apellido y nombre, apellidos y nombre,
        apellidos y nombres, apellidos nombre, apellido nombre, nombre del estudiante,
        nombre del alumno, nome completo, nom complet""",
    Heading.FIRST_NAME: """first name, given name, given names, forename, nombre, nombres,
        nome, prenom, vorname, nom""",
    Heading.LAST_NAME: """last name, surname, family name, apellido, apellidos, primer apellido,
        apellido paterno, apellido 1, segundo apellido, apellido materno, apellido 2, cognoms,
        sobrenome, apelido, nom de famille, nachname, cognome""",
    Heading.SECTION: """section, sections, section names, group, groups, seccion, grupo, grupos,
        comision, paralelo, class, clase, grups, turma, groupes, gruppen, gruppi""",
    Heading.SUBMITTED: """submitted, submitted at, submitted on, submission time, submission date,
        date submitted, time submitted, completed, completed on, completed at, completion time,
        finished, attempt end, timestamp, finalizado, finalizado el, completado, completado el,
        hora de finalizacion, marca temporal, marca de tiempo, enviado, enviado el, entregado,
        entregado el, presentado, entrega, fecha de entrega, fecha de envio, fecha y hora,
        date and time, date time, completat, marca de temps, hora de finalitzacio,
        concluido, concluida em, hora de conclusao, carimbo de data hora, termine, termine le,
        heure de fin, horodateur, beendet, abgeschlossen, fertigstellungszeit, zeitstempel,
        completato, ora di completamento, informazioni cronologiche,
        last modified submission, ultima modificacion entrega, ultima modificacion envio""",
    Heading.DATE: "date, fecha, dia, data, datum",
    Heading.CLOCK: "time, hora, hora de entrega, hora de envio, heure, uhrzeit, ora",
    Heading.STARTED: """started, started on, start time, attempt start, comenzado, comenzado el,
        iniciado, hora de inicio, comencat el, hora d inici, iniciado em, commence, commence le,
        heure de debut, begonnen, begonnen am, startzeit, iniziato, ora di inizio""",
    Heading.STATE: "state, status, estado, estatus, estat, situacao, etat, statut, stato",
    Heading.ATTEMPT: """attempt, attempt number, attempt no, intento, numero de intento, intent,
        tentativa, tentative, versuch, tentativo""",
    Heading.PROBLEM: """problem, problem number, problem no, problem id, problema,
        numero de problema, question number, question no, question id, id de pregunta,
        numero de pregunta, question, pregunta, exercise, exercise number, ejercicio,
        numero de ejercicio, item, exercici, exercicio, questao, exercice, aufgabe, esercizio""",
    Heading.ANSWER: """answer, response, respuesta, answers, respuestas, student answer,
        your answer, tu respuesta, respuesta del alumno, respuesta del estudiante, resposta,
        reponse, antwort, risposta, online text, texto en linea""",
    Heading.KIND: "kind, tipo",
    Heading.RESULT: "verdict, score, mistake, message",
    Heading.GRADE: """grade, mark, points, total score, calificacion, nota, puntos, puntuacion,
        qualificacio, note, bewertung, valutazione""",
    Heading.MAXIMUM: """maximum grade, max grade, max points, maximum points, max score,
        maximum score, maximum mark, max marks, points possible, possible points, out of, maximum,
        calificacion maxima, nota maxima, puntuacion maxima, puntaje maximo, puntos posibles,
        puntos maximos, qualificacio maxima, note maximale, bestwertung, voto massimo,
        valutazione massima""",
    Heading.CHANGEABLE: """grade can be changed, la calificacion puede ser cambiada,
        la calificacion puede cambiarse, la calificacion se puede cambiar""",
    Heading.EXPORTED: """last downloaded from this course, ultima descarga de este curso,
        ultima descarga desde este curso""",
    Heading.OTHER: """time taken, duration, elapsed time, tiempo requerido, tiempo empleado,
        duracion, last modified time, hora de la ultima modificacion, total points,
        total de puntos, puntos totales, quiz feedback, comentarios del cuestionario,
        grade posted time, total, puntuacion total, last modified grade,
        ultima modificacion calificacion, feedback comments, comentarios de retroalimentacion,
        identifier, section id, section ids, section sis id, section sis ids,
        n correct, n incorrect, n correctas, n incorrectas, item id, item type, earned points,
        number of correct, number of incorrect, no response,
        overall score, auto score, manual score, institution, institucion, department,
        departamento, comments, comment, comentarios, comentario, observaciones, notes, notas,
        feedback, language, idioma, root account, integration id, end of line indicator,
        last access, ultimo acceso, availability, disponibilidad, phone, telefono, title, titulo,
        set, n, no, numero, due, due date, deadline, fecha limite, plazo, correct answer,
        right answer, respuesta correcta""",
}

# A header not listed above still has its heading if it is one of these words among fillers.
KEY_WORDS = {
    Heading.EMAIL: {"email", "mail", "correo", "correu"},
    Heading.STUDENT_ID: {"id", "legajo", "matricula", "padron", "carnet", "dni", "nia", "codigo"},
}
FILLERS = {
    *("student", "students", "s", "university", "institutional", "campus", "school", "college"),
    *("your", "enter", "what", "is", "e", "address", "number", "no", "nr", "n", "nro", "numero"),
    *("de", "del", "la", "tu", "su", "escribe", "ingrese", "introduce", "direccion", "alumno"),
    *("estudiante", "estudiantil", "universitario", "universitaria", "universidad"),
    *("institucional", "electronico", "electronic", "academico"),
}

# Written before a question's number, as in "Response 2".
RESPONSE = "response|respuesta|answer|resposta|reponse|antwort|risposta"
QUESTION = "question|pregunta|questao|pergunta|frage|domanda"
STEP = "step|part|paso|parte|apartado|inciso|literal|apartat|partie|etape|teil"
PROBLEM = (
    "problem|problema|probleme|exercise|ejercicio|exercici|exercicio|exercice|aufgabe|esercizio"
)

# Headers of a column that may say which set each row answers.
SETS = {"set", "assignment", "quiz", "activity", "practica", "tarea", "cuestionario", "actividad"}
TOTALS = {"total", "totals", "totales"}

# Moodle's states for an attempt that was not handed in.
UNSUBMITTED = {
    *("in progress", "never submitted", "overdue", "not started", "abandoned"),
    *("en curso", "en progreso", "nunca presentado", "nunca enviado", "atrasado", "vencido"),
    *("en curs", "em progresso", "nunca enviadas", "en cours", "jamais envoye", "in bearbeitung"),
    *("nie abgegeben", "in corso", "mai inviato"),
    *("draft not submitted", "no submission", "reopened"),
    *("borrador no enviado", "sin entrega", "no entregado", "sin envio", "reabierto"),
}
# The one box of a Moodle assignment.
ONLINE_TEXT = {"online text", "texto en linea"}

# What a gradebook shows while a grade is to come. Any other word there is somebody's decision.
AWAITING_GRADE = re.compile(
    r"(?:needs? (?:grading|marking)|in progress|not (?:yet )?(?:graded|submitted)|ungraded"
    r"|submitted|no (?:grade|submission)|missing|mi|pending|pendiente|en (?:curso|progreso)"
    r"|(?:necesita|requiere|sin|por|pendiente de) califica\w+(?: aun)?|sin entrega"
    r"|no (?:entregado|presentado)|np)(?: \d+)*$"
)
EXCUSED = re.compile(
    r"(?:ex|exc|n ?a|n d|no aplica|excus\w+|exempt\w*|exclu\w+|exent[oa]|eximid[oa]|dispensad[oa]"
    r"|justificad[oa]|convalidad[oa]|waived)\b"
)

"""Every limit on what comes in, set well above real use. docs/limits.md lists them for users."""

# One problem
MAX_ORDER = 12
MAX_PLANT_DIGITS = 15  # an entry or pole of a problem is below 1e15
MAX_STORY_CHARS = 5_000
MAX_PROBLEM_FILE_BYTES = 1_000_000
MAX_STEPS = 26  # they are lettered
MAX_LETTERED_ORDER = 6  # of a matrix with a gain's entries or a parameter in it
MAX_UNKNOWNS = 9  # entries of the gain in such a matrix
MAX_PARAMETER_DEGREE = 2  # of an entry
MAX_SAMPLES = 1_000  # that an estimate is followed for

# An author's words and pictures
MAX_FORMULA_CHARS = 2_000
MAX_PICTURE_BYTES = 10_000_000  # as uploaded
MAX_PICTURE_PIXELS = 25_000_000
MAX_PICTURES_PER_COURSE = 500

# One plant family
MAX_PARAMETERS = 100
MAX_RANGE_VALUES = 1_000_000
MAX_EXPRESSION_CHARS = 200
MAX_EXPONENT = 12
MAX_PLANT_CHARS = 10_000  # typed or pasted in the browser
MAX_PLANTS_PER_COURSE = 200

# One set
MAX_PROBLEMS_PER_SET = 50
MAX_POINTS = 1_000  # for one problem
MAX_ATTEMPT_LIMIT = 1_000
MAX_SHIFT_DAYS = 7_300  # by which a copy's dates move, either way
MAX_REASON_CHARS = 2_000  # of a reason, a note, a query, a reply or a comment
MAX_TIME_LIMIT_MINUTES = 10_080
MAX_SECTIONS = 200  # with dates of their own
MAX_SET_FILE_BYTES = 19_000_000  # with its pictures
MAX_VARIANTS = 200  # of one problem in a Moodle question bank

# One answer
MAX_ANSWER_CHARS = 20_000
MAX_NESTING = 20
MAX_WRITTEN_CHARS = 5_000  # of one written step
MAX_ATTACHMENT_BYTES = 10_000_000
MAX_ATTACHMENTS = 20  # by one student at one problem
MAX_QUERIES = 10  # likewise
MAX_MAGNITUDE_DIGITS = 100  # a number lies between 1e-100 and 1e100, or is 0
MAX_NUMBER_DIGITS = 200

# One polynomial or transfer function, at each step of multiplying it out
MAX_DEGREE = 60
MAX_TERMS = 1_000
MAX_COEFFICIENT_DIGITS = 1_000
MAX_PRODUCTS = 30_000  # of one term by another, in all

# Sheets
MAX_SHEET_BYTES = 200_000_000
MAX_SHEET_ROWS = 1_000_000
MAX_SHEET_COLUMNS = 2_000
MAX_UNPACKED_XLSX_BYTES = 100_000_000
MAX_WORKBOOK_CELLS = 5_000_000  # empty ones too, from A1 to the last row and column in use
MAX_ROSTER_STUDENTS = 25_000

# The server
MAX_REQUEST_BYTES = 500_000
MAX_FORM_FIELDS = 5_000
MAX_UPLOAD_BYTES = 20_000_000
MAX_SUBMISSIONS_PER_MINUTE = 30  # by one student on one problem
MAX_API_REQUESTS_PER_MINUTE = 120  # by one person, at each of the server's processes
MAX_STAFF_API_REQUESTS_PER_MINUTE = 1_200

# Accounts
MAX_NAME_CHARS = 250  # a name, id, e-mail address, section or course title
MIN_PASSWORD_CHARS = 10
MAX_PASSWORD_CHARS = 500
PASSWORD_TRY_MINUTES = 15
MAX_PASSWORD_TRIES = 10  # at one account, from one address, in that time
MAX_PASSWORD_TRIES_PER_ACCOUNT = 100  # from all addresses together
MAX_API_TOKENS = 20  # of one account
API_TOKEN_DAYS = 365

# Learning platforms
MAX_LOGIN_CHARS = 6_000  # the hints with which a platform begins a launch, together
MAX_PLATFORM_REPLY_BYTES = 20_000_000

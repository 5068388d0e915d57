"""A set as a Moodle question bank, which needs no server of ours."""

from grader.exports.moodle.bank import DEFAULT_VARIANTS, QuestionBank, question_bank

__all__ = ["DEFAULT_VARIANTS", "QuestionBank", "question_bank"]

"""Getting in and out, and the account itself."""

from grader.web.accounts import administration, first_account, own_account, signing_in
from grader.web.accounts.area import blueprint

__all__ = ["administration", "blueprint", "first_account", "own_account", "signing_in"]

"""The tables. Importing this package registers every one of them on `Base.metadata`."""

from grader.storage.models import attempts, imports, installation, people, pictures, plants, platforms, sets
from grader.storage.models.base import Base

__all__ = ["Base", "attempts", "imports", "installation", "people", "pictures", "plants", "platforms", "sets"]

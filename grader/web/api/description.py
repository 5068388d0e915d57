"""The OpenAPI document, written from the routes themselves."""

import re
from functools import cache
from inspect import getdoc
from typing import Any

import msgspec
from flask import Response

from grader.language import LANGUAGES
from grader.web.api.area import OPERATIONS, PREFIX, Operation, as_json, blueprint
from grader.web.api.failures import CODES, Failure
from grader.web.shared.context import site_url

_ARGUMENT = re.compile(r"<(int:)?(\w+)>")
_QUERY = [
    {
        "name": "lang",
        "in": "query",
        "description": "The language of sentences, in place of Accept-Language.",
        "schema": {"enum": list(LANGUAGES)},
    },
    {
        "name": "status",
        "in": "query",
        "description": "Sends failures with status 200, for a client that drops their body.",
        "schema": {"enum": [200]},
    },
]


@blueprint.get("/openapi.json")
def openapi() -> Response:
    return as_json(_document() | {"servers": [{"url": site_url() + PREFIX}]})


@cache
def _document() -> dict[str, Any]:
    used = [each.types.get(name) for each in OPERATIONS for name in ("body", "return")]
    types = [Failure, *filter(None, used)]
    references, components = msgspec.json.schema_components(
        types, ref_template="#/components/schemas/{name}"
    )
    schemas = dict(zip(types, references, strict=True))
    itself = {"summary": "This description.", "responses": {"200": _json({"type": "object"})}}
    paths: dict[str, Any] = {"/openapi.json": {"get": itself | {"security": []}}}
    for each in OPERATIONS:
        methods = paths.setdefault(_ARGUMENT.sub(r"{\2}", each.path), {})
        methods[each.method.lower()] = _operation(each, schemas)
    return {
        "openapi": "3.1.0",
        "info": {"title": "Observer Grader", "version": "1"},
        "security": [{"token": []}],
        "paths": paths,
        "components": {
            "schemas": components,
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
        },
    }


def _operation(operation: Operation, schemas: dict[Any, Any]) -> dict[str, Any]:
    summary, _, rest = (getdoc(operation.view) or "").partition("\n\n")
    roles = f"For: {', '.join(operation.roles)}." if operation.roles else ""
    in_path = [
        {
            "name": name,
            "in": "path",
            "required": True,
            "schema": {"type": "integer" if n else "string"},
        }
        for n, name in _ARGUMENT.findall(operation.path)
    ]
    failed = ", ".join(f"{code} ({status})" for status, code in CODES.items())
    described: dict[str, Any] = {
        "operationId": operation.view.__name__,
        "summary": summary,
        "description": f"{rest} {roles}".strip(),
        "parameters": in_path + _QUERY,
        "responses": {
            "200": _json(schemas[operation.types["return"]]),
            "default": _json(schemas[Failure], f"A failure, whose code is one of: {failed}."),
        },
    }
    if body := operation.types.get("body"):
        content = _json(schemas[body])["content"]
        described["requestBody"] = {"required": True, "content": content}
    return described


def _json(schema: Any, description: str = "Done.") -> dict[str, Any]:
    return {"description": description, "content": {"application/json": {"schema": schema}}}

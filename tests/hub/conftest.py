"""A loopback stand-in for the Hub, written from the source of huggingface_hub, and ways to run against it.

It speaks the routes that `create_repo`, `upload_folder` and `snapshot_download` use, with Git LFS and not Xet.
"""

import base64
import hashlib
import json
import os
import subprocess
import sys
import threading
from dataclasses import dataclass, field, replace

import pytest
import uvicorn
from huggingface_hub import ModelCard
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from gec_neural.cli.main import main
from gec_neural.model.checkpoint import load_checkpoint, save_checkpoint
from gec_neural.resources import SHIPPED_MODEL
from gec_neural.server.listening import address_of, listen

WRITER, READER = "hf_writer", "hf_reader"
LARGE = 1_000_000


@dataclass
class Repository:
    private: bool = False
    # Each commit's files, by the commit's hash.
    commits: dict = field(default_factory=dict)
    main: str | None = None

    def commit(self, changes):
        files = {**self.commits.get(self.main, {}), **changes}
        self.main = hashlib.sha1(f"{id(self)} {len(self.commits)}".encode()).hexdigest()
        self.commits[self.main] = files
        return self.main


class Hub:
    def __init__(self, url):
        self.url = url
        self.repositories = {}
        self.downloads = []
        self._large_files = {}
        models = "/api/models/{owner}/{name}"
        self.app = Starlette(
            routes=[
                Route("/api/repos/create", self._create, methods=["POST"]),
                Route("/api/validate-yaml", self._validate, methods=["POST"]),
                Route(models, self._info),
                Route(models + "/revision/{revision}", self._info),
                Route(models + "/tree/{revision}", self._tree),
                Route(models + "/preupload/{revision}", self._preupload, methods=["POST"]),
                Route(models + "/commit/{revision}", self._commit, methods=["POST"]),
                Route("/{owner}/{name}.git/info/lfs/objects/batch", self._batch, methods=["POST"]),
                Route("/storage/{oid}", self._store, methods=["PUT"]),
                Route("/{owner}/{name}/resolve/{revision}/{path:path}", self._resolve),
            ]
        )

    def add(self, repo_id, files, *, private=False):
        return self.repositories.setdefault(repo_id, Repository(private)).commit(files)

    def _token(self, request, *, writing=False):
        token = request.headers.get("Authorization", "").removeprefix("Bearer ")
        if token not in (WRITER, READER) and (token or writing):
            raise HTTPException(401, headers={"X-Error-Message": "Invalid credentials in Authorization header"})
        if writing and token != WRITER:
            raise HTTPException(403, headers={"X-Error-Message": "You don't have the rights to write here"})
        return token

    def _find(self, request, *, writing=False):
        token = self._token(request, writing=writing)
        repository = self.repositories.get("{owner}/{name}".format_map(request.path_params))
        if not repository or (repository.private and not token):
            raise HTTPException(404 if token else 401, headers={"X-Error-Code": "RepoNotFound"})
        revision = request.path_params.get("revision", "main")
        if revision != "main" and revision not in repository.commits:
            raise HTTPException(404, headers={"X-Error-Code": "RevisionNotFound"})
        return repository, repository.main if revision == "main" else revision

    async def _create(self, request):
        self._token(request, writing=True)
        asked = await request.json()
        repo_id = "{organization}/{name}".format_map(asked)
        if repo_id in self.repositories:
            return JSONResponse({"url": f"{self.url}/{repo_id}", "error": "It exists"}, 409)
        self.add(repo_id, {}, private=asked.get("private") or asked.get("visibility") == "private")
        return JSONResponse({"url": f"{self.url}/{repo_id}"})

    async def _validate(self, request):
        ModelCard((await request.json())["content"])
        return JSONResponse({})

    async def _info(self, request):
        repository, commit = self._find(request)
        repo_id, files = "{owner}/{name}".format_map(request.path_params), repository.commits[commit]
        siblings = [{"rfilename": path} for path in files]
        return JSONResponse({"id": repo_id, "sha": commit, "private": repository.private, "siblings": siblings})

    async def _tree(self, request):
        repository, commit = self._find(request)
        return JSONResponse(
            [
                {"type": "file", "path": path, "size": len(content), "oid": hashlib.sha1(content).hexdigest()}
                for path, content in repository.commits[commit].items()
            ]
        )

    async def _preupload(self, request):
        self._find(request, writing=True)
        files = [
            {"path": each["path"], "uploadMode": "lfs" if each["size"] > LARGE else "regular", "shouldIgnore": False}
            for each in (await request.json())["files"]
        ]
        return JSONResponse({"files": files})

    async def _batch(self, request):
        self._find(request, writing=True)
        objects = [
            {**each, "actions": {"upload": {"href": f"{self.url}/storage/{each['oid']}"}}}
            for each in (await request.json())["objects"]
        ]
        return JSONResponse({"objects": objects})

    async def _store(self, request):
        content = await request.body()
        self._large_files[hashlib.sha256(content).hexdigest()] = content
        return Response()

    async def _commit(self, request):
        repository, _ = self._find(request, writing=True)
        _, *files = (json.loads(line)["value"] for line in (await request.body()).splitlines())
        commit = repository.commit(
            {f["path"]: self._large_files[f["oid"]] if "oid" in f else base64.b64decode(f["content"]) for f in files}
        )
        repo_id = "{owner}/{name}".format_map(request.path_params)
        return JSONResponse({"commitUrl": f"{self.url}/{repo_id}/commit/{commit}", "commitOid": commit})

    async def _resolve(self, request):
        repository, commit = self._find(request)
        path = request.path_params["path"]
        if (content := repository.commits[commit].get(path)) is None:
            raise HTTPException(404, headers={"X-Error-Code": "EntryNotFound", "X-Repo-Commit": commit})
        if request.method == "GET":
            self.downloads.append(path)
        return Response(content, headers={"X-Repo-Commit": commit, "ETag": f'"{hashlib.sha1(content).hexdigest()}"'})


@pytest.fixture(scope="session")
def hub():
    with listen("127.0.0.1", 0) as listener:
        hub = Hub(address_of(listener))
        server = uvicorn.Server(uvicorn.Config(hub.app, log_config=None, access_log=False))
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        yield hub
        server.should_exit = True
        thread.join()


@pytest.fixture
def python(hub, tmp_path):
    """Runs Python in an empty folder, with an empty cache and no Hub but the stand-in."""

    def run(*arguments, stdin="", cwd=tmp_path, **variables):
        environment = {name: value for name, value in os.environ.items() if not name.startswith(("HF_", "HUGGING"))}
        environment.update(HF_ENDPOINT=hub.url, HF_HOME=str(tmp_path / "cache"), NO_PROXY="127.0.0.1")
        environment.update(HF_HUB_DISABLE_XET="1", HF_HUB_DISABLE_TELEMETRY="1", **variables)
        command = [sys.executable, *arguments]
        return subprocess.run(command, input=stdin, cwd=cwd, env=environment, capture_output=True, text=True)

    return run


@pytest.fixture(scope="session")
def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("export") / "repository"
    assert main(["export", str(folder)]) == 0
    return folder


@pytest.fixture(scope="session")
def small_model(tmp_path_factory):
    """The shipped checkpoint cut to one layer, for tests that need no right answers."""
    folder, whole = tmp_path_factory.mktemp("small"), load_checkpoint(SHIPPED_MODEL)
    tensors = {name: each for name, each in whole.tensors.items() if ".layer." not in name or ".layer.0." in name}
    tensors = {name: each for name, each in tensors.items() if not name.startswith("exits.")}
    config = replace(whole.config, exits=[], encoder={**whole.config.encoder, "num_hidden_layers": 1})
    save_checkpoint(replace(whole, config=config, tensors=tensors), folder)
    return folder

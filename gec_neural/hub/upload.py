"""Uploads an exported folder."""

from pathlib import Path

from huggingface_hub import HfApi, get_token
from huggingface_hub.errors import HFValidationError
from huggingface_hub.utils import validate_repo_id

from gec_neural import __version__
from gec_neural.errors import GecError
from gec_neural.hub.failures import LOG_IN, explained
from gec_neural.hub.locating import HUB_ID


def check_can_push(repo_id: str) -> None:
    """Refuse what is sure to fail, before any work is done."""
    if not HUB_ID.fullmatch(repo_id):
        raise GecError(f"{repo_id!r} is not a Hub id; write it as OWNER/NAME")
    try:
        validate_repo_id(repo_id)
    except HFValidationError as error:
        raise GecError(str(error)) from error
    if not get_token():
        raise GecError(f"pushing needs a Hugging Face token with write access; {LOG_IN}")


def push(folder: Path, repo_id: str, *, private: bool) -> str:
    """Upload `folder` as one commit, and return the commit's hash."""
    api = HfApi()
    with explained(f"{folder} is written, but was not pushed to {repo_id}"):
        api.create_repo(repo_id, private=private or None, exist_ok=True)
        # A repository that exists keeps its visibility, whatever is asked for.
        if private and not api.model_info(repo_id).private:
            raise GecError(f"{repo_id} exists and is public, so nothing was pushed; make it private or name another")
        message = f"Export with gec-neural {__version__}"
        return str(api.upload_folder(repo_id=repo_id, folder_path=folder, commit_message=message).oid)

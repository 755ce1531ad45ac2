"""Turns the Hub client's many exceptions into one line each."""

from collections.abc import Iterator
from contextlib import contextmanager

from gec_neural.errors import GecError

LOG_IN = "run `hf auth login` or set HF_TOKEN"


@contextmanager
def explained(what_failed: str) -> Iterator[None]:
    try:
        yield
    except GecError:
        raise
    except Exception as error:  # The client lets through those of its HTTP library, of JSON and of its Rust parts.
        raise GecError(f"{what_failed}: {_cause(error)}") from error


def _cause(error: BaseException) -> str:
    from huggingface_hub import constants, errors

    chain = [error]
    while (earlier := chain[-1].__cause__ or chain[-1].__context__) and earlier not in chain:
        chain.append(earlier)
    for each in chain:
        if isinstance(each, errors.OfflineModeIsEnabled):
            return "HF_HUB_OFFLINE is set"
        if isinstance(each, errors.RevisionNotFoundError):
            return "the repository has no such revision"
        if isinstance(each, errors.GatedRepoError):
            return f"the repository is gated; ask for access on its page, then {LOG_IN}"
        if isinstance(each, errors.RepositoryNotFoundError):
            return f"the Hub has no such repository; if it is private, {LOG_IN}"
        if isinstance(each, errors.HfHubHTTPError):
            status, said = each.response.status_code, _one_line(each.server_message or each.response.reason_phrase)
            if status == 401:
                return f"the Hub did not accept the token; {LOG_IN}"
            return f"the Hub {'refused' if status < 500 else 'failed'} ({status}: {said})"
        # By name, because the client's HTTP library differs between its releases.
        if any(kind.__name__ == "TransportError" for kind in type(each).__mro__):
            return f"{constants.ENDPOINT} cannot be reached ({_one_line(each)}); check the network"
    return _one_line(error)


def _one_line(message: object) -> str:
    return " ".join(str(message).split())[:200] or type(message).__name__

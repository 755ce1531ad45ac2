"""`gec-neural export`: write a checkpoint as a Hugging Face repository, and upload it."""

import argparse
from pathlib import Path

from gec_neural.cli.console import Console
from gec_neural.cli.options import add_checkpoint_arguments
from gec_neural.errors import GecError
from gec_neural.hub.locating import locate_model
from gec_neural.reports.wording import printable
from gec_neural.resources import SHIPPED_MODEL


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="OUT_DIR", type=Path, help="a new or empty folder")
    add_checkpoint_arguments(parser)
    parser.add_argument("--push", metavar="REPO_ID", help="also upload the folder to this repository, as OWNER/NAME")
    parser.add_argument("--private", action="store_true", help="with --push: upload only to a private repository")


def run(args: argparse.Namespace) -> int:
    from gec_neural.hub.repository import repository_files, write_repository
    from gec_neural.hub.upload import check_can_push, push

    if args.push is not None:
        check_can_push(args.push)
    elif args.private:
        raise GecError("--private needs --push")
    model = locate_model(args.model, args.revision) or SHIPPED_MODEL
    notices: list[str] = []
    write_repository(repository_files(model, args.push, notices.append), args.folder)
    for notice in notices:
        Console().notice(notice)
    print(printable(f"Wrote {args.folder}"), flush=True)
    if args.push:
        print(f"Pushed {args.push}, revision {push(args.folder, args.push, private=args.private)}")
    return 0

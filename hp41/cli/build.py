"""`hp41 build`: sources to a module image."""

import os

import click

from hp41.cli.options import complete_files, file_option
from hp41.cli.setup import warn
from hp41.errors import InputError
from hp41.toolchain.files import protect_inputs, write_files
from hp41.toolchain.formats.labels import is_labels, labels_bytes, labels_path
from hp41.toolchain.formats.modfile import is_surely_module, module_bytes
from hp41.toolchain.formats.shipped import IMAGE_NAME, MANIFEST_NAME, shipped_folder
from hp41.toolchain.link.builder import build_with_labels
from hp41.toolchain.link.linker import CODE_END
from hp41.toolchain.link.manifest import read_manifest
from hp41.toolchain.outputs import require_kind
from hp41.toolchain.text import printable


@click.command("build")
@click.argument("manifest_path", metavar="[MANIFEST]", required=False, shell_complete=complete_files)
@file_option("-o", "--output", help="Write the MOD file here, not where the manifest says.")
@click.option("--rom", is_flag=True, help="Also write each page as NAME-1.rom, NAME-2.rom, … beside it.")
@click.option("--partial", is_flag=True, help="Build although listed functions have no source yet.")
def command(manifest_path: str | None, output: str | None, rom: bool, partial: bool) -> None:
    """Build a module image from FOCAL and M-code sources.

    MANIFEST defaults to rom/manifest.toml or manifest.toml in the current folder. Where there is neither,
    the ELLIPSOID module's own sources are built to ellipsoid.mod in the current folder.
    """
    if manifest_path is None:
        manifest_path = next(
            filter(os.path.exists, (os.path.join("rom", MANIFEST_NAME), MANIFEST_NAME)), None
        )
    if manifest_path is None:
        manifest_path, output = os.path.join(shipped_folder(), MANIFEST_NAME), output or IMAGE_NAME
    manifest = read_manifest(manifest_path, partial)
    output = output or manifest.output
    stem, extension = os.path.splitext(output)
    if extension.lower() in (".rom", ".bin"):
        raise InputError("the output is a MOD file: name it NAME.mod, and add --rom for .ROM pages", output)
    (image, used), labels = build_with_labels(manifest, partial, warn)

    files = [(output, module_bytes(image, "mod1"))]
    if rom:
        for number, page in enumerate(image.pages, 1):
            files.append((f"{stem}-{number}.rom", module_bytes(image._replace(pages=(page,)), "rom")))
    sources = [manifest.source, *manifest.focal, *(path for page in manifest.pages for path in page.mcode)]
    protect_inputs(sources, [path for path, _ in files], "one of the module's sources")
    for path, _ in files:
        require_kind(path, "a module", is_surely_module)
    if any(labels) and extension.lower() == ".mod":
        require_kind(labels_path(output), "a file of labels", is_labels)
        files.append((labels_path(output), labels_bytes(image, labels)))
    write_files(files)

    for number, (page, words) in enumerate(zip(image.pages, used, strict=True), 1):
        click.echo(
            f"page {number}: XROM {page.words[0]:02}, {page.words[1]} functions, "
            f"{words:,} of {CODE_END:,} words used, {CODE_END - words:,} free"
        )
    for path, _ in files:
        click.echo(f"wrote {printable(path)}")

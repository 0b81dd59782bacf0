"""Binder, and the two ways to install."""

import os
import re
import shutil
import site
import subprocess
import sys
from pathlib import Path

import pytest

from stocan_nb.publishing import course
from stocan_nb.publishing.book import project
from tools.environment import ROOT, digest, interpreter

from ..browser.server import serve
from .test_project import FOR_TESTS, files_in, unzip

pytestmark = pytest.mark.slow
DOWNLOAD = """import hashlib
from stocan_nb.publishing.book.project import archive, course
print(hashlib.sha256(archive(course.source(), False)).hexdigest())
"""


@pytest.fixture
def checkout(tmp_path):
    """The project's files alone, with a stray result file that must not be shipped."""
    skip = shutil.ignore_patterns(".venv", ".git", "__pycache__", ".*_cache", ".hypothesis")
    folder = shutil.copytree(ROOT, tmp_path / "checkout", ignore=skip)
    (folder / "notebooks/private.csv").touch()
    return folder


def call(*command, **options):
    result = subprocess.run([*map(str, command)], capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.mark.skipif(os.name == "nt", reason="repo2docker does not run on Windows")
def test_binder_installs_the_environment_and_the_package(checkout):
    options = ["--no-build", "--user-id", "1000", "--user-name", "jovyan"]
    dockerfile = call(sys.executable, "-m", "repo2docker", *options, checkout)
    assert re.search(r"env update .*binder/environment.yml", dockerfile)
    assert "./binder/postBuild" in dockerfile
    assert "pip install --no-deps ." in (ROOT / "binder/postBuild").read_text()


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_an_install_outside_the_checkout_carries_the_course(origin, checkout, tmp_path):
    if origin == "wheel":
        call(sys.executable, "-m", "build", "--outdir", tmp_path, checkout)  # by way of an sdist
        target = next(tmp_path.glob("*.whl"))
    elif shutil.which("git"):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for words in ["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "-m", "test"]:
            call("git", *words, cwd=checkout)
        target = f"git+{checkout.as_uri()}"
    else:
        pytest.skip("git is not installed")
    call(sys.executable, "-m", "venv", "--without-pip", tmp_path / "env")
    python = interpreter(tmp_path / "env")
    install = [sys.executable, "-m", "pip", "--python", python, "install", "--no-deps"]
    call(*install, target)
    checkout.rename(tmp_path / "gone")
    # The dependencies are borrowed from this environment; its link to the checkout is not.
    packages = Path(
        call(python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))").strip()
    )
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    where = call(
        python,
        "-c",
        "from stocan_nb.publishing import course; print(course.source())",
        cwd=tmp_path,
    )
    assert Path(where.strip()) == (packages / "stocan_nb/project/notebooks").resolve()
    assert not (packages / "stocan_nb/project/notebooks/private.csv").exists()
    assert (packages / "stocan_nb/py.typed").exists()

    for name in "etc/jupyter/jupyter_server_config.d", "share/jupyter/lab/settings/overrides.d":
        assert (tmp_path / "env" / name / "stocan_nb.json").exists()

    assert (tmp_path / "env/share/jupyter/labextensions/stocan-nb-slides/entry.js").exists()

    command, folder = python.with_name("stocan-nb"), tmp_path / "stocan-course"
    call(command, "copy", folder, cwd=tmp_path)
    if origin == "wheel":
        call(command, "export", "--quick", tmp_path / "site", cwd=tmp_path)
        assert (tmp_path / "site/manual/starting.html").exists()
        download = (tmp_path / "site" / project.NAME).read_bytes()
        ours = files_in(project.archive(course.source(), False))
        assert files_in(download) == {n: ours[n] for n in ours if not n.startswith(FOR_TESTS)}
        # The download installs in its turn, and gives the same download.
        unzipped = unzip(download, tmp_path)
        call(*install, "--force-reinstall", unzipped)
        shutil.rmtree(unzipped)
        assert call(python, "-c", DOWNLOAD, cwd=tmp_path).strip() == digest(download)
    first, second = course.notebooks(folder)[:2]
    first.write_text("mine")
    second.unlink()
    with serve(
        [command, "slides", "2"],
        tmp_path,
        JUPYTER_PATH=str(Path(sys.prefix, "share/jupyter")),
        JUPYTERLAB_DIR=str(Path(sys.prefix, "share/jupyter/lab")),
    ) as server:
        assert server.info["hostname"] == "127.0.0.1" and len(server.info["token"]) >= 32
        assert server.get("api/contents", token=False).status == 403
        assert "/lab/tree/lectures/2_fractions.ipynb" in server.get("").url
        assert server.get("stocan-nb/presenter/lab.js").status == 200
        assert server.get("api/contents/lectures/9_in_practice.ipynb").status == 200
        assert server.get("api/contents/templates/projects.csv").status == 200
    assert first.read_text() == "mine" and len(course.notebooks(folder)) == len(
        course.notebooks(course.source())
    )

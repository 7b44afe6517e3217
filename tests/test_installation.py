"""The package as its users get it: built as a wheel from a git URL, and run from another folder."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_a_wheel_from_a_git_url_runs_the_example(tmp_path):
    def call(*arguments, cwd=tmp_path, **environment):
        done = subprocess.run(arguments, cwd=cwd, env=os.environ | environment, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout

    clone, site = tmp_path / "clone", tmp_path / "site"
    for folder in ("engine", "standards"):
        shutil.copytree(ROOT / folder, clone / folder)
    for file in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / file, clone)
    call("git", "init", "-q", cwd=clone)
    call("git", "add", ".", cwd=clone)
    call("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "Copy", cwd=clone)
    call(sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", site, f"git+{clone.as_uri()}")
    where = "from normcalc.language.catalog import built_in_folder; print(built_in_folder())"
    assert site in Path(call(sys.executable, "-c", where, PYTHONPATH=str(site)).strip()).parents
    assert "199 879" in call(sys.executable, "-m", "normcalc", "run", "--example", "appendix-6", PYTHONPATH=str(site))

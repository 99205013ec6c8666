"""The main job outside the checkout, from each thing that is shipped."""

import os
from pathlib import Path

from conftest import BUILD, ROOT, run


def make(folder, *arguments):
    environment = {name: value for name, value in os.environ.items() if name not in ("MAKEFLAGS", "BUILD")}
    return run("make", f"-j{os.cpu_count()}", "-C", folder, *arguments, env=environment)


def assert_works(programs, samples):
    run(programs / "cnfconv", samples / "anbn.cfg", "-o", "cnf.cfg")
    run(programs / "cykparse", "cnf.cfg", "aabb", "-o", "tree.svg")
    assert "<svg" in Path("tree.svg").read_text()
    assert "equal" in run(programs / "cfgcheck", "cnf.cfg", "--against", samples / "anbn.cfg").out
    run(programs / "cfgtable", samples / "anbn.cfg", "--method", "slr", "aabb")
    run(programs / "cfggrade", samples / "homework/homework.ini", samples / "homework/submissions.zip", "-o", "results")
    assert "student01,101,3,4,3,10" in Path("results/grades.csv").read_text()


def test_install_and_uninstall():
    where = [f"BUILD={BUILD}", f"DESTDIR={os.getcwd()}/a root", "PREFIX=/opt"]
    make(ROOT, "install", *where)
    assert_works(Path("a root/opt/bin"), Path("a root/opt/share/cyktools/samples"))
    assert Path("a root/opt/share/man/man5/cyktools-grammar.5").exists()
    make(ROOT, "uninstall", *where)
    assert [path for path in Path("a root").rglob("*") if path.is_file()] == []


def test_deb():
    make(ROOT, "deb", f"BUILD={BUILD}")
    package = max(BUILD.glob("cyktools_*.deb"), key=os.path.getmtime)
    depends = run("dpkg-deb", "--field", package, "Depends").out
    assert all(name in depends for name in ("libglib2.0", "libgmp", "libjansson", "libedit"))
    assert all(name in depends for name in ("libarchive", "libcmark", "libuchardet", "libxml2", "poppler-utils"))
    run("dpkg-deb", "--extract", package, "root")
    assert_works(Path("root/usr/bin"), Path("root/usr/share/cyktools/samples"))


def test_tarball():
    make(ROOT, "dist", f"BUILD={BUILD}")
    run("tar", "xzf", max(BUILD.glob("cyktools-*.tar.gz"), key=os.path.getmtime))
    (folder,) = Path().glob("cyktools-*")
    assert "warning:" not in make(folder).err
    assert_works(folder / "build", folder / "samples")


def test_clone():
    run("git", "clone", ROOT.as_uri(), "clone")
    assert "accepted  aabb" in make("clone", "demo").out
    assert_works(Path("clone/build"), Path("clone/samples"))

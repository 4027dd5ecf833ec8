"""The manual's example, built in both of the ways that the manual gives."""

import os
import re
import shutil

from tests.system.package.installed import ROOT, InstalledTest


class LibraryTest(InstalledTest):
    def assert_client_works(self, *options):
        source = shutil.copytree(ROOT / "tests/system/package/client", self.folder / "client")
        [example] = re.findall(r"```cpp\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.S)
        (source / "client.cpp").write_text(example)
        self.call("cmake", "-S", source, "-B", "build", "-G", "Ninja", *options)
        self.call("cmake", "--build", "build", "--parallel", str(os.cpu_count()))
        output = self.call(self.folder / "build/client", ROOT / "examples/queue.als", status=1)
        self.assertRegex(output, r"EveryoneIsServed fails\n.*queue.als:8: .+\nfix: .+\n")

    def test_find_package(self):
        prefix = self.install()
        for file in prefix.rglob("*.cmake"):
            self.assertNotIn(str(ROOT), file.read_text())
        self.assert_client_works(f"-DCMAKE_PREFIX_PATH={prefix}")

    def test_fetch_content(self):
        # A repository of its own has the work tree's changes, and needs no history.
        repository = self.folder / "repository"
        for folder in ("cmake", "docs", "include", "src"):
            shutil.copytree(ROOT / folder, repository / folder)
        shutil.copy(ROOT / "CMakeLists.txt", repository)
        git = ("git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@invalid")
        self.call(*git, "init", "--initial-branch=main")
        self.call(*git, "add", ".")
        self.call(*git, "commit", "--no-gpg-sign", "--message=assay")
        self.assert_client_works(f"-DASSAY_REPOSITORY={repository.as_uri()}",
                                 "-DCMAKE_UNITY_BUILD=ON",
                                 "-DCMAKE_DISABLE_FIND_PACKAGE_CLI11=ON",
                                 "-DCMAKE_DISABLE_FIND_PACKAGE_nlohmann_json=ON")

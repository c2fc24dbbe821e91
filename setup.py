"""Build the compiled kernel. Without a compiler the package installs without it."""

import os
from concurrent.futures import ThreadPoolExecutor
from glob import glob

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

NATIVE = "sage_codes/engines/native"
flags = ["-O2", "-ftree-vectorize", "-g0"]
if SANITIZE := os.environ.get("SAGE_CODES_SANITIZE"):
    flags = ["-O1", "-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]

kernel = Extension(
    "sage_codes.engines.native.kernel",
    [f"{NATIVE}/kernel.pyx", *sorted(glob(f"{NATIVE}/*.cpp"))],
    depends=sorted(glob(f"{NATIVE}/*.hpp")),
    include_dirs=[NATIVE],
    language="c++",
    extra_compile_args=["-std=c++17", "-fvisibility=hidden", *flags],
    extra_link_args=flags,
)
(kernel,) = cythonize([kernel], build_dir="build")
kernel.optional = True  # cythonize does not carry this over


class Build(build_ext):
    """Compile the kernel's files at the same time, and leave a copy of it among the sources."""

    def run(self):
        self.force = True  # what build/ holds may come from another compiler
        super().run()
        # A prompt in the source directory imports the sources, and not the installed package.
        # A sanitized kernel would end that prompt as it loads.
        if not (self.inplace or SANITIZE):
            self.copy_extensions_to_source()

    def build_extensions(self):
        compile_files = self.compiler.compile

        def compile_each(sources, **options):
            with ThreadPoolExecutor(os.cpu_count()) as pool:
                parts = pool.map(lambda source: compile_files([source], **options), sources[::-1])
                return sum(parts, [])

        self.compiler.compile = compile_each
        super().build_extensions()


setup(ext_modules=[kernel], cmdclass={"build_ext": Build})

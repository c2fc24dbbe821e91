"""Build the compiled kernel. Without a compiler the package installs without it."""

import os
from glob import glob

from Cython.Build import cythonize
from setuptools import Extension, setup

NATIVE = "sage_codes/engines/native"
flags = ["-O3", "-g0"]
if os.environ.get("SAGE_CODES_SANITIZE"):
    flags = ["-O1", "-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]

kernel = Extension(
    "sage_codes.engines.native.kernel",
    [f"{NATIVE}/kernel.pyx"],
    depends=sorted(glob(f"{NATIVE}/*.hpp")),
    include_dirs=[NATIVE],
    language="c++",
    extra_compile_args=["-std=c++17", *flags],
    extra_link_args=flags,
)
(kernel,) = cythonize([kernel], build_dir="build")
kernel.optional = True  # cythonize does not carry this over

setup(ext_modules=[kernel])

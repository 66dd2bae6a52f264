"""Compiles the CUDA kernels with NVIDIA's NVRTC, and checks the result with ptxas from Turing to Hopper.

Without --write, it fails if the shipped PTX is not what the source gives.
"""

import argparse
import ctypes
import re
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

MAIN = Path(__file__).resolve().parents[2] / "main"
PTX = MAIN / "resources/dev/roadtest/uapbev/cuda/kernels.ptx"
NVIDIA = Path(sysconfig.get_paths()["purelib"]) / "nvidia"
ARCHITECTURES = ["sm_75", "sm_80", "sm_86", "sm_89", "sm_90"]
# Without contraction the kernels round as the Java code does.
OPTIONS = ["--gpu-architecture=compute_75", "--std=c++17", "--fmad=false", f"-I{MAIN / 'cuda'}"]


def compile_ptx() -> str:
    libraries = NVIDIA / "cuda_nvrtc/lib"
    ctypes.CDLL(str(next(libraries.glob("libnvrtc-builtins.so.*"))))
    nvrtc = ctypes.CDLL(str(libraries / "libnvrtc.so.12"))
    program = ctypes.c_void_p()
    source = (MAIN / "cuda/kernels.cu").read_bytes()
    if nvrtc.nvrtcCreateProgram(ctypes.byref(program), source, b"kernels.cu", 0, None, None):
        sys.exit("NVRTC cannot create a program")

    def text(kind: str) -> str:
        size = ctypes.c_size_t()
        getattr(nvrtc, f"nvrtcGet{kind}Size")(program, ctypes.byref(size))
        buffer = ctypes.create_string_buffer(size.value)
        getattr(nvrtc, f"nvrtcGet{kind}")(program, buffer)
        return buffer.value.decode()

    options = (ctypes.c_char_p * len(OPTIONS))(*(option.encode() for option in OPTIONS))
    if nvrtc.nvrtcCompileProgram(program, len(OPTIONS), options) or text("ProgramLog").strip():
        sys.exit(text("ProgramLog"))
    return text("PTX")


def assemble(architecture: str) -> str:
    """Fails if a kernel spills a register, or keeps anything else in local memory."""
    with tempfile.TemporaryDirectory() as folder:
        command = [str(NVIDIA / "cuda_nvcc/bin/ptxas"), "-v", f"-arch={architecture}", "-o", f"{folder}/out", str(PTX)]
        result = subprocess.run(command, capture_output=True, text=True, check=False)
    log = result.stdout + result.stderr
    local = re.findall(r"(\d+) bytes (?:stack frame|spill stores|spill loads)", log)
    registers = [int(count) for count in re.findall(r"Used (\d+) registers", log)]
    if result.returncode or not local or any(int(size) for size in local):
        sys.exit(log)
    return f"{architecture}: {len(registers)} kernels, at most {max(registers)} registers, no spills"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true", help="replace the shipped PTX")
    ptx = compile_ptx()
    if parser.parse_args().write:
        PTX.write_text(ptx)
    elif PTX.read_text() != ptx:
        sys.exit(f"{PTX.name} is stale: run {Path(__file__).name} --write")
    for architecture in ARCHITECTURES:
        print(assemble(architecture))


if __name__ == "__main__":
    main()

"""Print the table of error rates in docs/reed-muller.md: ``python benchmarks/dumer_rates.py``"""

from sage_codes.all import GF, GeneralizedReedMullerCode, simulate

ROWS = [(2, 8, 50, None), (2, 8, 55, None), (2, 8, 2, "gaussian"), (3, 7, 3, "gaussian")]

if __name__ == "__main__":
    print("| Code | Channel | 1 permutation | 16 permutations |", "|---" * 4 + "|", sep="\n")
    for order, m, weight, channel in ROWS:
        C = GeneralizedReedMullerCode(GF(2), order, m)
        errors = (
            simulate(C, weight, 10000, D, 1, channel=channel, progress=False)[weight].errors
            for D in (C.decoder("Dumer", permutations=p) for p in (1, 16))
        )
        name = f"Gaussian, Eb/N0 = {weight} dB" if channel else f"{weight} errors"
        print(f"| RM({order}, {m}) | {name} | {' | '.join(f'{x:,}' for x in errors)} |", flush=True)

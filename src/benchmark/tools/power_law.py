#!/usr/bin/env python3
"""Write a power-law graph, with both directions of each tie, and three users tables. Needs numpy.

    power_law.py DIR USERS EDGES [SEED]

Benefits are 100 +/- 20. users.csv has the paper's prices (lambda 1, kappa 10). In hubs.csv any seed costs 20,000 and a
coupon 10, so the best plans seed hubs and run deep; hubs-cheap.csv is the same with coupons at 1.
"""
import argparse
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Users = NDArray[np.int64]
Amounts = NDArray[np.float64]
ROWS_AT_ONCE = 1 << 20


def draw_edges(rng: np.random.Generator, users: int, edges: int) -> tuple[Users, Users]:
    name = rng.permutation(users)
    one, other = (name[(users * rng.random(edges // 2) ** 2.6).astype(np.int64)] for _ in range(2))
    keys = np.concatenate([one * users + other, other * users + one])
    keys.sort()
    src, dst = np.divmod(keys[np.append(True, keys[1:] != keys[:-1])], users)
    return src[src != dst], dst[src != dst]


def write_edges(path: Path, src: Users, dst: Users) -> None:
    with open(path, "w") as file:
        for start in range(0, len(src), ROWS_AT_ONCE):
            rows = slice(start, start + ROWS_AT_ONCE)
            file.write("".join(map("{}\t{}\n".format, src[rows].tolist(), dst[rows].tolist())))


def write_users(path: Path, benefits: Amounts, seed_costs: Amounts, coupon_cost: float) -> None:
    with open(path, "w") as file:
        file.write("id,benefit,seed_cost,coupon_cost\n")
        for user, (benefit, seed_cost) in enumerate(zip(benefits.tolist(), seed_costs.tolist())):
            file.write(f"{user},{benefit:.6f},{seed_cost:.6f},{coupon_cost:.6f}\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("out", type=Path)
    parser.add_argument("users", type=int)
    parser.add_argument("edges", type=int)
    parser.add_argument("seed", type=int, nargs="?", default=1)
    args = parser.parse_args()

    rng = np.random.default_rng(args.seed)
    src, dst = draw_edges(rng, args.users, args.edges)
    args.out.mkdir(parents=True, exist_ok=True)
    write_edges(args.out / "edges.txt", src, dst)
    degree = np.maximum(1, np.bincount(src, minlength=args.users))
    benefits = np.maximum(0, rng.normal(100, 20, args.users))
    flat = np.full(args.users, 20000.0)
    write_users(args.out / "users.csv", benefits, degree * 10 * benefits.sum() / degree.sum(), benefits.mean())
    write_users(args.out / "hubs.csv", benefits, flat, 10)
    write_users(args.out / "hubs-cheap.csv", benefits, flat, 1)
    print(args.users, "users,", len(src), "edges, largest degree", degree.max())


if __name__ == "__main__":
    main()

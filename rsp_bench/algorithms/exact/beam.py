"""The search over partial schedules, in passes of growing width. A pass that cuts no label is a proof."""

import numpy as np

from rsp_bench.algorithms.engine.ledger import out_of_time
from rsp_bench.algorithms.exact.labels import Model, extend, new_candidates, new_labels, sift
from rsp_bench.algorithms.exact.options import Options, path_of
from rsp_bench.algorithms.exact.proof import Proof
from rsp_bench.algorithms.exact.tariff import cheapest_stays, ever_finer_tariffs

_WIDTHS_BY_GRID = (512, 32768, 32)  # passes this wide cost less than the next grid would, and often make it needless
_LABEL_BYTES = 250_000_000
_MOST_CANDIDATES = 8_000_000


def prove_by_labels(proof: Proof, options: Options) -> None:
    harbour, deadlines, model = proof.run.harbour, bool(np.isfinite(options.due).any()), None
    ships, berths = harbour.due.shape
    fingerprints = np.random.default_rng(0).integers(np.full(ships, 2**62))
    widest = _LABEL_BYTES // (10 * ships + 16 * berths + 80)
    for tariff, width in zip(ever_finer_tariffs(proof, options), _WIDTHS_BY_GRID, strict=False):
        model = Model(harbour, options, tariff, cheapest_stays(proof, options, tariff), fingerprints, deadlines)
        with proof.run.stage(time_share=0.2):
            _widen(proof, model, 32, min(width, widest))
    if model:
        _widen(proof, model, 128, widest)


def _widen(proof: Proof, model: Model, width: int, widest: int) -> None:
    while proof.goes_on and width <= widest and _one_pass(proof, model, width):
        width *= 4


def _one_pass(proof: Proof, model: Model, width: int) -> bool:
    """Keep at most `width` labels in each layer. Returns False if time or memory ran out."""
    ledger, options, (ships, berths) = proof.run.ledger, model.options, model.harbour.due.shape
    labels, kept = new_labels(width + 1, ships, berths), new_labels(width + 1, ships, berths)
    labels.left[0], labels.free[0] = True, model.harbour.opens[options.berths]
    found = new_candidates(min(width * len(options.ship), _MOST_CANDIDATES))
    scratch = np.zeros(ships + 1, np.int64), np.zeros(len(options.first_berth) - 1, np.int64), np.zeros(berths)
    history: list[tuple[np.ndarray, np.ndarray]] = []
    chain, count, lowest_cut = np.zeros(width, np.int64), 1, np.inf
    while count and len(history) < ships:
        size = extend(model, ledger, labels, count, proof.cutoff, found, scratch)
        if size < 0:
            return False
        ranking, buckets = np.argsort(found.bound[:size], kind="stable"), np.full(2 * min(size, width) + 1, -1)
        count, cut = sift(model, ledger, labels, found, ranking, kept, buckets, chain)
        labels, kept, lowest_cut = kept, labels, min(lowest_cut, cut)
        history.append((labels.parent[:count].copy(), labels.option[:count].copy()))
    if count:
        label, choices = 0, []
        for parent, option in reversed(history):
            choices.append(option[label])
            label = parent[label]
        proof.found(path_of(model.harbour, options, choices[::-1]))
    proof.bound(lowest_cut)
    return not out_of_time(ledger)

"""The search over partial schedules, in passes of growing width. A pass that cuts no label is a proof."""

import numpy as np

from rsp_bench.algorithms.core.ledger import out_of_time
from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.sequence.exact.dominance import sift
from rsp_bench.algorithms.sequence.exact.labels import Model, extend, new_candidates, new_labels, new_scratch
from rsp_bench.algorithms.sequence.exact.lagrangian import Prices, cheapest_stays, ever_finer_prices, no_prices
from rsp_bench.algorithms.sequence.exact.options import Options, path_of
from rsp_bench.algorithms.sequence.run import SequenceRun

_WIDTHS_BY_GRID = (512, 32768, 32)  # passes this wide cost less than the next grid would, and often make it needless
_FEW_SHIPS = 14
_LABEL_BYTES = 250_000_000
_MOST_CANDIDATES = 8_000_000


def try_without_prices(proof: Proof[SequenceRun], options: Options) -> None:
    """Make one pass without prices if the ships are few. It often takes less time than annealing or prices would."""
    if len(options.arrival) <= _FEW_SHIPS:
        _one_pass(proof, _model(options, no_prices(options)), 256)


def prove_by_labels(proof: Proof[SequenceRun], options: Options) -> None:
    ships = len(options.arrival)
    berths = len(options.berths)
    model = None
    widest = _LABEL_BYTES // (10 * ships + 18 * berths + 80)
    for prices, width in zip(ever_finer_prices(proof, options), _WIDTHS_BY_GRID, strict=False):
        model = _model(options, prices)
        with proof.run.stage(time_share=0.2):
            _widen(proof, model, 32, min(width, widest))
    if model:
        _widen(proof, model, 128, widest)


def _model(options: Options, prices: Prices) -> Model:
    fingerprints = np.random.default_rng(0).integers(np.full(len(options.arrival), 2**62))
    return Model(options, prices, cheapest_stays(options, prices), fingerprints, bool(np.isfinite(options.due).any()))


def _widen(proof: Proof[SequenceRun], model: Model, width: int, widest: int) -> None:
    while proof.goes_on and width <= widest and _one_pass(proof, model, width):
        width *= 4


def _one_pass(proof: Proof[SequenceRun], model: Model, width: int) -> bool:
    """Search with at most `width` labels in each layer. Returns False if time or memory ran out."""
    data = proof.run.data
    ledger = proof.run.ledger
    options = model.options
    ships, berths = data.due.shape
    labels = new_labels(width + 1, ships, berths)
    kept = new_labels(width + 1, ships, berths)
    labels.left[0] = True
    labels.free[0] = data.opens[options.berths]
    found = new_candidates(min(width * len(options.ship), _MOST_CANDIDATES))
    scratch = new_scratch(options)
    history: list[tuple[np.ndarray, np.ndarray]] = []
    chain = np.zeros(width, np.int64)
    count = 1
    lowest_cut = np.inf
    while count and len(history) < ships:
        size = extend(model, ledger, labels, count, proof.cutoff, found, scratch)
        if size < 0:
            return False
        ranking = np.argsort(found.bound[:size], kind="stable")
        buckets = np.full(2 * min(size, width) + 1, -1)
        count, cut = sift(model, ledger, labels, found, ranking, kept, buckets, chain)
        labels, kept = kept, labels
        lowest_cut = min(lowest_cut, cut)
        history.append((labels.parent[:count].copy(), labels.option[:count].copy()))
    if count:
        label = 0
        choices = []
        for parent, option in reversed(history):
            choices.append(option[label])
            label = parent[label]
        proof.found(path_of(data, options, choices[::-1]))
        lowest_cut = min(lowest_cut, labels.cost[0])  # so that no proof rests on the path being as cheap as its label
    proof.bound(lowest_cut)
    return not out_of_time(ledger)

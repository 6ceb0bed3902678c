"""Deck methods against the deck's OpenSees model."""

from collections.abc import Sequence

from ...fem.deck_model import DeckModel
from ...fem.decks import deck_model
from ...fem.response import Response
from ...fem.transverse_lines import transverse_lines
from ...models.bridge import Bridge
from ...models.text import Text
from ..method import Method
from ..result import ModelRecord, Result
from .factors import compare_factors
from .influence_lines import describe_lines
from .load_cases import compare_load_cases
from .responses import describe_responses


def check_deck(bridge: Bridge, methods: Sequence[Method], tolerance: float) -> Result:
    """Load cases, influence lines and traffic factors, on a mesh and on one twice as fine."""
    coarse, fine = deck_model(bridge, 1), deck_model(bridge, 2)
    hand_lines = {method: method.lines(bridge) for method in methods if method.lines}
    responses = fine.solve(bridge.load_cases)
    lines = transverse_lines(fine)
    pairs = list(zip(responses, coarse.solve(bridge.load_cases), strict=True))
    result = Result(bridge=bridge, models=(model_record(fine, [*responses, *lines.responses]),))
    result += compare_load_cases(bridge, hand_lines, pairs, tolerance)
    result += describe_responses(bridge, responses)
    result += describe_lines(bridge, hand_lines, lines)
    return result + compare_factors(
        bridge, hand_lines, lines, lambda: transverse_lines(coarse), tolerance
    )


def model_record(model: DeckModel, responses: Sequence[Response]) -> ModelRecord:
    girders, stations = model.node_tags.shape
    nodes, elements = model.size
    return ModelRecord(
        title=model.title,
        mesh=Text(
            f"{girders} girders × {stations} stations", f"{girders} 片梁 × {stations} 个截面"
        ),
        nodes=nodes,
        elements=elements,
        force_residual=max(response.residuals.force for response in responses),
        moment_residual=max(response.residuals.moment for response in responses),
    )

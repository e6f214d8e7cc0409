"""Every code's redundancy against the strand length, drawn with matplotlib."""

import io
from collections.abc import Iterator
from contextlib import suppress
from itertools import cycle, takewhile
from pathlib import Path
from typing import TYPE_CHECKING, Any

import codec
from codec.parameters import need_overlap, request
from codec.registry import NAMES
from codec.spec.channel import Setting
from verifier.errors import InputError
from verifier.helpers.wording import counted

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FORMATS = (".png", ".svg", ".pdf")
MESSAGE_LENGTHS = tuple(round(20 * 10 ** (step / 10)) for step in range(31))

Curve = dict[int, int]
"""The strand length n, by message length k."""


def draw_redundancy(setting: Setting, *, t: int, name: str, **limits: Any) -> bytes:
    """The plot, in the format that the file's name ends in."""
    suffix = Path(name).suffix.lower()
    request(**setting.as_dict(), t=t, k=1, **limits)
    need_overlap(setting.ell, "the built-in codes")
    if suffix not in FORMATS:
        raise InputError(f"plot={name!r}: its name must end in {', '.join(FORMATS)}")
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise InputError("a plot needs matplotlib: install the extra, porecert[plot]") from None
    figure = Figure(figsize=(7.5, 4.4), layout="constrained")
    axes = figure.add_subplot(xlabel="strand length n", ylabel="redundancy n − k, in symbols")
    axes.set_title(f"q={setting.q}, ℓ={setting.ell}, {counted(t, setting.channel)}")
    _draw(axes, curves(setting, t, **limits))
    figure.legend(loc="outside right center", frameon=False)
    picture = io.BytesIO()
    figure.savefig(picture, format=suffix[1:], dpi=110)
    return picture.getvalue()


def curves(setting: Setting, t: int, **limits: Any) -> dict[str, Curve]:
    """The codes that apply, each at those of MESSAGE_LENGTHS for which it exists."""
    found = {name: dict(_points(name, setting, t, limits)) for name in NAMES}
    return {name: curve for name, curve in found.items() if curve}


def overtaking(rising: Curve, leading: Curve) -> int | None:
    """The k from which `rising` stays the shorter, if it starts no shorter than `leading`.

    >>> overtaking({10: 15, 20: 25, 30: 36}, {10: 11, 20: 25, 30: 39})
    30
    """
    shared = sorted(rising.keys() & leading.keys(), reverse=True)
    ahead = list(takewhile(lambda k: rising[k] < leading[k], shared))
    return ahead[-1] if 0 < len(ahead) < len(shared) else None


def _points(
    name: str, setting: Setting, t: int, limits: dict[str, Any]
) -> Iterator[tuple[int, int]]:
    for k in MESSAGE_LENGTHS[:: 4 if name == "screened" else 1]:  # each length takes it a sample
        with suppress(codec.ParameterError):
            yield k, codec.build(name, **setting.as_dict(), t=t, k=k, **limits).n


def _draw(axes: "Axes", found: dict[str, Curve]) -> None:
    # Dashes keep apart codes of equal length, such as the two Sidon codes.
    for (name, curve), dashes in zip(found.items(), cycle(("-", "-", "--")), strict=False):
        redundancy = [n - k for k, n in curve.items()]
        axes.plot(list(curve.values()), redundancy, dashes, label=name, linewidth=1.8)
    axes.set_xscale("log")
    axes.set_yscale("symlog", linthresh=1, linscale=0.3)
    axes.set_ylim(bottom=-0.3)
    axes.grid(alpha=0.3)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:,.0f}")
    power_sum = found.get("power-sum", {})
    if (k := overtaking(power_sum, found.get("pattern-free", {}))) is not None:
        axes.annotate(
            f"power-sum is shorter\nfrom about n = {round(power_sum[k], 2 - len(str(k))):,}",
            (power_sum[k], power_sum[k] - k),
            xytext=(0, -55),
            textcoords="offset points",
            ha="center",
            arrowprops={"arrowstyle": "->"},
        )

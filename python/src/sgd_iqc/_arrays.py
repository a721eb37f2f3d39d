"""Hands arrays of numbers and sparse matrices to Java in binary, as a zip archive of .npy files."""

from __future__ import annotations

import zipfile
from typing import Any


def familiar(data: Any) -> Any:
    """An Arrow table as a data frame, an Arrow column as a list, and anything sparse as CSR."""
    if hasattr(data, "to_pylist") and not hasattr(data, "column_names"):
        return data.to_pylist()
    try:
        if hasattr(data, "to_pylist"):
            return data.to_pandas()
        if "sparse" in str(getattr(data, "layout", "")) and hasattr(data, "to_sparse_coo"):
            data = _of_sparse_tensor(data.detach().cpu())
    except ImportError as missing:
        raise ValueError(f"data of the type {type(data).__name__} need {missing.name or 'pandas'}; "
                         "install it, or pass a NumPy array") from None
    return _csr(data) if hasattr(data, "tocsr") else data


def _of_sparse_tensor(tensor: Any) -> Any:
    tensor = (tensor if tensor.is_sparse else tensor.to_sparse_coo()).coalesce()
    if tensor.dim() > 2 or tensor.dense_dim() or tensor.is_complex():
        raise ValueError("a sparse tensor must be real, and sparse in each of its one or two "
                         "dimensions; pass its to_dense()")
    import scipy.sparse
    places = tensor.indices().numpy()
    return scipy.sparse.coo_matrix(
        (tensor.values().double().numpy(), (places[0], places[-1] * (tensor.dim() - 1))),
        (*tensor.shape, 1)[:2])


def _csr(data: Any) -> Any:
    if data.dtype.kind not in "fiub" or data.ndim > 2:
        raise ValueError("a sparse array must hold real numbers in one or two dimensions, not "
                         f"{data.dtype} in {data.ndim}")
    matrix = (data if data.ndim == 2 else data.tocoo().reshape(-1, 1)).tocsr(copy=True)
    # Duplicates add up in their own type, as in toarray: True and True is True.
    matrix.sum_duplicates()
    return matrix.astype(float, copy=False)


def numeric(data: Any) -> Any:
    """The features as an array of two dimensions or a CSR matrix; None unless all are numbers."""
    if not any(hasattr(data, name) for name in ("dtype", "dtypes", "__array__")):
        return None
    try:
        import numpy as np
    except ImportError:
        return None
    if hasattr(data, "tocsr"):
        return data
    if hasattr(data, "detach"):
        data = data.detach().cpu()
        data = data.double() if data.is_floating_point() and data.element_size() < 4 else data
    if hasattr(data, "columns") and not all(isinstance(kind, np.dtype) and kind.kind in "fiu"
                                            for kind in data.dtypes):
        return None
    if np.ma.is_masked(data) or str(getattr(data, "dtype", "")).lower().startswith("categor"):
        return None
    array = np.asarray(data)
    if array.dtype.kind not in "fiub" or array.itemsize > 8 or array.ndim not in (1, 2) \
            or not len(array):
        return None
    return array if array.ndim == 2 else array[:, None]


def save(path: str, features: Any, names: list[str], columns: list[list[Any]]) -> None:
    """A further column holds floats, or else text, which goes as codes into a list."""
    import numpy as np
    with zipfile.ZipFile(path, "w") as archive:
        def put(name: str, array: Any) -> None:
            with archive.open(name + ".npy", "w", force_zip64=True) as member:
                np.lib.format.write_array(member, np.ascontiguousarray(array))

        def listed(name: str, words: Any) -> None:
            archive.writestr(name, "".join(word.replace("\0", " ") + "\0" for word in words))

        listed("sgd-iqc-names", names)
        if hasattr(features, "indptr"):
            for name in ("indptr", "indices", "data"):
                put(name, getattr(features, name))
            put("width", [features.shape[1]])
        else:
            put("x", features)
        for k, cells in enumerate(columns):
            if isinstance(cells[0], str):
                codes: dict[str, int] = {}
                cells = [codes.setdefault(cell, len(codes)) for cell in cells]
                listed(str(k), codes)
            put(str(k), cells)

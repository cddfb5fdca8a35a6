namespace BinSketch.Formats.Readers;

/// <summary>
/// Applies <see cref="OnError"/>: throws at the first bad record, or counts them all and keeps the earliest.
/// </summary>
/// <param name="onError">Whether to fail or to skip.</param>
/// <param name="outcome">What became of the work, for the end of the error.</param>
/// <param name="skipping">What skipping would do.</param>
internal sealed class BadRecords(
    OnError onError,
    string outcome = "Nothing was stored",
    string skipping = "leaves bad records out"
)
{
    private const int MaxKept = 1000;
    private readonly List<ImportError> _first = [];

    public long Count { get; private set; }

    /// <summary>For records that are files, each of which must be named.</summary>
    public bool KeepsAll { get; init; }

    public IReadOnlyList<ImportError> First => _first;

    public void Add(long line, Wording message, ErrorKind kind = ErrorKind.Invalid)
    {
        if (onError == OnError.Fail)
        {
            Wording error = $"{message} {outcome}; {Set("onError", "skip")} {skipping}.";
            throw new BinSketchException(
                kind,
                Notice.Of(NoticeCode.BadRecord, line > 0 ? $"{Line(line)}: {error}" : error)
            );
        }

        Count++;
        if (KeepsAll || _first.Count < MaxKept)
        {
            _first.Add(ImportError.Of(line, message));
        }
    }
}

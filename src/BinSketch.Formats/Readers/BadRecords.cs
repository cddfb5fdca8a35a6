namespace BinSketch.Formats.Readers;

/// <summary>
/// Applies <see cref="OnError"/>: throws at the first bad record, or counts them all and keeps the earliest.
/// </summary>
/// <param name="onError">Whether to fail or to skip.</param>
/// <param name="advice">Ends the error: what became of the work, and what skipping would do.</param>
internal sealed class BadRecords(
    OnError onError,
    string advice = "Nothing was stored; onError=skip leaves bad records out."
)
{
    private const int MaxKept = 1000;
    private readonly List<ImportError> _first = [];

    public long Count { get; private set; }

    public IReadOnlyList<ImportError> First => _first;

    public void Add(long line, string message, ErrorKind kind = ErrorKind.Invalid)
    {
        if (onError == OnError.Fail)
        {
            throw new BinSketchException(kind, line > 0 ? $"Line {line}: {message} {advice}" : $"{message} {advice}");
        }

        Count++;
        if (_first.Count < MaxKept)
        {
            _first.Add(new(line, message));
        }
    }
}

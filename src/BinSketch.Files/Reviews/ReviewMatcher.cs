using BinSketch.Files.Corpora;
using BinSketch.Formats;
using BinSketch.Formats.Readers;
using BinSketch.Scratch;

namespace BinSketch.Files.Reviews;

/// <summary>Finds the matches that 'binsketch dedup' finds, and fetches their rows.</summary>
internal static class ReviewMatcher
{
    /// <summary>The most characters of rows that a page is sent.</summary>
    private const long MaxShownLength = 64 << 20;

    private const int ErrorsShown = 100;

    /// <summary>With a second file, the records of the first are compared only with that one's.</summary>
    public static ReviewMatches Find(
        ReviewFile file,
        ReviewFile? other,
        ReviewRequest request,
        long memoryBytes,
        CancellationToken cancellation
    )
    {
        var options = new CorpusOptions(new() { Threshold = request.Threshold, Within = request.Within }, request.Text)
        {
            ComparesOwn = other is null,
            MemoryBytes = memoryBytes,
            ScratchDirectory = file.ScratchDirectory,
        };
        List<Source> sources = [new(file.Name, false, file.Open(request.Reading, request.Within, cancellation))];
        if (other is not null)
        {
            sources.Add(new(other.Name, true, other.Open(request.OtherReading, request.Within, cancellation)));
        }

        using var corpus = Corpus.Load(sources, options, cancellation);
        var duplicates = ScratchFile.Guard(() => CorpusDuplicates.Find(corpus, new(), cancellation));
        var matches = duplicates
            .Groups()
            .SelectMany(
                group => group.Duplicates,
                (group, copy) => new ReviewMatch(copy.Record, other is null ? group.Record : -group.Record, copy.Score)
            )
            .ToList();
        HashSet<int> wanted =
        [
            .. request.Decided,
            .. matches.SelectMany(match => new[] { match.Record, match.Keeper }),
        ];
        var rows = RowsOf(file, request.Reading, sign: 1)
            .Concat(other is null ? [] : RowsOf(other, request.OtherReading, sign: -1));
        return new()
        {
            Records = corpus.Records,
            Matches = matches,
            Rows = wanted.Count == 0 ? [] : WithinLimit(rows),
            BestScore = matches is [] && corpus.Records > 0 ? duplicates.FindBestScore(cancellation).Score : null,
            Bad = sources.Sum(source => source.Bad.Count),
            Errors = [.. sources.SelectMany(source => source.Errors).Take(ErrorsShown)],
            Notes = [.. sources.SelectMany(source => source.File.Notes).Distinct()],
        };

        IEnumerable<ReviewRow> RowsOf(ReviewFile source, ImportOptions reading, int sign) =>
            ReviewFile
                .RowsOf(
                    source.OpenWithCells(reading, cancellation),
                    number => wanted.Contains(sign * number),
                    cancellation
                )
                .Select(row => row with { Record = sign * row.Record });
    }

    private static List<ReviewRow>? WithinLimit(IEnumerable<ReviewRow> rows)
    {
        const int LengthOfNames = 50;
        List<ReviewRow> all = [];
        long length = 0;
        foreach (var row in rows)
        {
            all.Add(row);
            length += LengthOfNames + row.Cells.Sum(cell => cell.Key.Length + cell.Value.Length);
            length += row.Text?.Length ?? row.Items?.Sum(item => item.Length + 1) ?? 0;
            if (length > MaxShownLength)
            {
                return null;
            }
        }

        return all;
    }

    private sealed record Source(string Name, bool IsReference, DataFile File) : IRecordSource
    {
        public BadRecords Bad { get; } = new(OnError.Skip);

        public IEnumerable<ImportError> Errors =>
            Bad.First.Select(error => IsReference ? error with { Message = $"In {Name}: {error.Message}" } : error);

        public IEnumerable<FileRecord> Read(CancellationToken cancellation) => File.Read(cancellation);
    }
}

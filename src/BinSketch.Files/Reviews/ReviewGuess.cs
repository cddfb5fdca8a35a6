using System.Text.RegularExpressions;
using BinSketch.Formats;

namespace BinSketch.Files.Reviews;

/// <summary>Guesses from a file's first rows which columns to compare, and in which way.</summary>
internal static partial class ReviewGuess
{
    private const int RowsJudged = 200;
    private const int RowsShown = 4;
    private const int MaxColumns = 1000;

    // In words. A name or an address has fewer than a sentence.
    private const int SentenceWords = 9;
    private const int LongTextWords = 100;

    public static ReviewStart Of(ReviewFile source, ImportOptions reading, CancellationToken cancellation)
    {
        var file = OpenSomehow(source, reading, cancellation);
        var records = 0;
        var rows = ReviewFile.RowsOf(file, IsJudged, cancellation).ToList();
        var detected = file
            .Columns.DistinctBy(column => column.Name)
            .ToDictionary(column => column.Name, column => column.Role);
        var columns = detected
            .Keys.Union(rows.SelectMany(row => row.Cells.Keys))
            .Take(MaxColumns)
            .Select(name => new Column(
                name,
                detected.GetValueOrDefault(name, ColumnRole.Metadata),
                [.. rows.Select(row => row.Cells.GetValueOrDefault(name)).OfType<string>()]
            ))
            .ToList();
        var (preset, compared) = Choose(columns, rows);
        var id = columns.Find(column => column.Role == ColumnRole.Id)
            ?? columns.Except(compared).FirstOrDefault(column => column.IsKey);
        var described = columns.ConvertAll(column => new ReviewColumn(column.Name, RoleOf(column), column.Role));
        return new(file.Format, records, preset, described, [.. rows.Take(RowsShown)]);

        bool IsJudged(int number)
        {
            records = number;
            return number <= RowsJudged;
        }

        ReviewRole RoleOf(Column column)
        {
            if (compared.Contains(column))
            {
                return ReviewRole.Compare;
            }

            return column == id ? ReviewRole.Id : ReviewRole.Keep;
        }
    }

    /// <summary>A table whose columns are in doubt is refused by an import. Here the user will choose them.</summary>
    private static DataFile OpenSomehow(ReviewFile source, ImportOptions reading, CancellationToken cancellation)
    {
        try
        {
            return source.OpenWithCells(reading, cancellation);
        }
        catch (BinSketchException doubt)
            when (doubt.Kind == ErrorKind.Invalid && doubt.Message.Contains("categories=true", StringComparison.Ordinal)
            )
        {
            return source.OpenWithCells(reading with { Categories = true }, cancellation);
        }
    }

    private static (ReviewPreset Preset, List<Column> Compared) Choose(List<Column> columns, List<ReviewRow> rows)
    {
        var content = columns.FindAll(column => column.Role is ColumnRole.Text or ColumnRole.Items or ColumnRole.Bits);
        if (rows.Exists(row => row.Items is not null))
        {
            return (ReviewPreset.Baskets, content);
        }

        if (content.Count > 0 || rows.Exists(row => row.Text is not null))
        {
            var texts = rows.Select(row =>
                row.Text ?? string.Join(' ', content.Select(column => row.Cells.GetValueOrDefault(column.Name)))
            );
            return (ForTexts(MedianWords(texts)), content);
        }

        var candidates = columns.FindAll(column =>
            column.Role != ColumnRole.Id && !column.IsKey && column.Values.Count > 0
        );
        if (candidates.Find(column => column.HoldsLists) is { } lists && candidates.Count <= 3)
        {
            return (ReviewPreset.Baskets, [lists]);
        }

        if (candidates.FindAll(column => column.Words >= SentenceWords) is [_, ..] prose)
        {
            return (ForTexts(prose.Sum(column => column.Words)), prose);
        }

        return candidates.Exists(column => column.HoldsNames && column.MostlyDiffers)
            ? (ReviewPreset.Names, candidates.FindAll(column => column.Identifies))
            : (ReviewPreset.Categories, candidates);
    }

    private static ReviewPreset ForTexts(int words) =>
        words switch
        {
            < SentenceWords => ReviewPreset.Names,
            < LongTextWords => ReviewPreset.Texts,
            _ => ReviewPreset.LongTexts,
        };

    private static int MedianWords(IEnumerable<string> texts)
    {
        int[] counts = [.. texts.Select(text => Word().Count(text)).Order()];
        return counts is [] ? 0 : counts[counts.Length / 2];
    }

    /// <summary>A character of Chinese or Japanese counts as one.</summary>
    [GeneratedRegex(@"[\u3040-\u9FFF]|[^\s\u3040-\u9FFF]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(^|[\W_])(?i:id|key|no|nr|number|ref|index|uuid|guid)\W*$|[a-z]I[Dd]$|^#$|^Unnamed|^column1$")]
    private static partial Regex KeyName();

    [GeneratedRegex(@"zip|post|plz|phone|mobile|^tel|house|street", RegexOptions.IgnoreCase)]
    private static partial Regex AddressName();

    [GeneratedRegex(@"^[\p{L}_-]{0,5}\d[\d-]*$|^[\da-fA-F-]{16,}$")]
    private static partial Regex Code();

    [GeneratedRegex(@"\p{L}{3}|[\u3040-\u9FFF]")]
    private static partial Regex Letters();

    /// <summary>A column, with the cells of the first rows that are not empty.</summary>
    private sealed record Column(string Name, ColumnRole Role, List<string> Values)
    {
        public int Words => MedianWords(Values);

        public bool MostlyDiffers => 2 * Values.Distinct().Count() > Values.Count;

        public bool IsKey =>
            MostlyDiffers && !AddressName().IsMatch(Name) && KeyName().IsMatch(Name) && Mostly(Code().IsMatch);

        public bool HoldsNames => Mostly(value => Letters().IsMatch(value) && !Code().IsMatch(value));

        public bool HoldsLists => Mostly(value => value is ['[' or '{', .., ']' or '}']);

        /// <summary>A column of a few values, such as a status, would make all rows look alike.</summary>
        public bool Identifies =>
            (HoldsNames || AddressName().IsMatch(Name)) && (MostlyDiffers || Values.Distinct().Count() > 5);

        private bool Mostly(Func<string, bool> holds) => 2 * Values.Count(holds) > Values.Count;
    }
}

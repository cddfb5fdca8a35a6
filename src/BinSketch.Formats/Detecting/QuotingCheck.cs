using BinSketch.Formats.Decoding;
using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Detecting;

/// <summary>Finds out what quotes mean in a file, by how well each meaning explains its rows.</summary>
internal static class QuotingCheck
{
    /// <summary>Reads nothing if the file has no quote that could have another meaning than the usual one.</summary>
    public static Dialect Best(
        TextFile file,
        Dialect dialect,
        ReadLimits limits,
        int maxRows,
        CancellationToken cancellation
    )
    {
        // Tab-separated files often have no quoting at all, so a text in one may start with a quote.
        var mayBePlain = dialect.Delimiter == "\t" && file.HasQuote;
        if (!mayBePlain && !file.HasEscapedQuote)
        {
            return dialect;
        }

        var best = FitOf(Quoting.Doubled);
        if (
            file.HasEscapedQuote
            && best.Flaws > 0
            && FitOf(Quoting.Backslash) is var escaped
            && escaped.Flaws < best.Flaws
        )
        {
            best = escaped;
        }

        if (
            mayBePlain
            && best.Doubts > 0
            && FitOf(Quoting.None) is { UsualWidth: > 1 } plain
            && plain.Irregular <= best.Irregular
        )
        {
            best = plain;
        }

        return dialect with
        {
            Quoting = best.Quoting,
        };

        Fit FitOf(Quoting quoting) =>
            new(quoting, RowParser.Read(file, dialect with { Quoting = quoting }, limits, cancellation).Take(maxRows));
    }

    private sealed class Fit
    {
        public Fit(Quoting quoting, IEnumerable<Row> rows)
        {
            Quoting = quoting;
            Dictionary<int, long> widths = [];
            try
            {
                foreach (var row in rows)
                {
                    widths[row.Cells.Length] = widths.GetValueOrDefault(row.Cells.Length) + 1;
                    Flaws += row.Misquoted || row.HasLooseQuote ? 1 : 0;
                    Doubts += row.Misquoted || row.LastLine > row.Line ? 1 : 0;
                }
            }
            catch (BinSketchException)
            {
                // A quote that is never closed spoils all rows after it.
                Flaws += int.MaxValue;
                Doubts++;
            }

            var (width, count) = widths.DefaultIfEmpty().MaxBy(entry => entry.Value);
            UsualWidth = width;
            Irregular = widths.Values.Sum() - count;
            Flaws += Irregular;
        }

        public Quoting Quoting { get; }

        public int UsualWidth { get; }

        /// <summary>The number of rows of another width.</summary>
        public long Irregular { get; }

        /// <summary>Those, and the rows with a quote out of place.</summary>
        public long Flaws { get; }

        /// <summary>
        /// The number of rows in which a quote may have been taken for the start of a cell by mistake.
        /// </summary>
        public long Doubts { get; }
    }
}

using BinSketch.Formats.Readers;
using BinSketch.Formats.Sets;
using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Detecting;

/// <summary>Finds out what in a file of baskets is not an item: a header, an id, or the .0 of a data frame.</summary>
internal static class BasketReading
{
    public static IRecordReader OfRows(RowSource rows, TableSample table, Probe probe)
    {
        var options = probe.Options;
        if (
            options is { Header: null, HeaderRow: null }
            && table.Rows is [{ UsedWidth: 1 } first, var second, ..]
            && second.Line > first.LastLine + 1
        )
        {
            probe.Notes.Add(
                NoticeCode.HeaderGuessed,
                $"{Line(first.Line)} was read as a basket. Set {Set("header", "true")} if it is a title."
            );
        }

        var isFromPandas =
            options.Header is not false && table.HasPositions && (table.IsPadded || options.Header is true);
        var header = isFromPandas || options.HeaderRow is not null ? table.Rows[table.Start] : null;
        header ??= options.Header is true
            ? table.Rows.Find(row => !row[0].StartsWith("# ", StringComparison.Ordinal))
            : null;
        if (isFromPandas && options.Header is null)
        {
            probe.Notes.Add(
                NoticeCode.HeaderGuessed,
                $"{Line(header!.Line)} numbers the columns, as pandas does, and was skipped. Set "
                    + $"{Set("header", "false")} if it is a basket."
            );
        }

        IRecordReader reader = new DelimitedBasketReader(
            rows,
            new(table.Dialect.Delimiter, HeaderLines: header?.LastLine ?? 0)
        );
        var isPaddedWithNumbers =
            table.IsPadded
            && table
                .Body.SelectMany(row => row.Cells)
                .All(cell => WholeNumberReader.Normalise(cell).All(char.IsAsciiDigit));
        reader = isFromPandas || isPaddedWithNumbers ? new WholeNumberReader(reader) : reader;
        var hasIndex = isFromPandas && table.Header[0] == "" && options.Ids is not false;
        return WithIds(reader, probe, hasIndex);
    }

    public static IRecordReader WithIds(IRecordReader reader, Probe probe, bool isKnown = false)
    {
        var options = probe.Options;
        if (options.IdColumn is not (null or "1") || options is { IdColumn: not null, Ids: false })
        {
            throw BinSketchException.Invalid(
                $"In baskets only the first item can be the id. Set {Set("idColumn", "1")} or {Set("ids", "false")}."
            );
        }

        // A prefix is for record numbers, so it says that there are no ids.
        if (options.Ids is false || (options is { IdPrefix.Length: > 0, IdColumn: null, Ids: null } && !isKnown))
        {
            return reader;
        }

        var baskets = Sampling.Of(reader, probe.Cancellation).ConvertAll(document => document.Content.Items!.ToArray());
        var isStated = isKnown || options.IdColumn is not null || options.Ids is true;
        if (!isStated && !GuessIds(baskets, probe))
        {
            return reader;
        }

        List<string> cells = baskets.TrueForAll(basket => basket.Length <= 2)
            ? [.. baskets.SelectMany(basket => basket.Skip(1))]
            : [];
        var holdLists =
            ItemLists.SeparatorOf(cells) is not null
            || cells.Exists(ItemLists.IsBracketed)
            || cells.Exists(cell => LineSample.WholeNumbers(System.Text.Encoding.UTF8.GetBytes(cell)) > 1);
        return new LeadingIdReader(reader, holdLists ? new(cells) : null);
    }

    private static bool GuessIds(List<string[]> baskets, Probe probe)
    {
        var firsts = new ColumnSample("", [.. baskets.Select(basket => basket[0].TrimEnd(':'))]);
        if (
            baskets.Count >= 4
            && baskets.TrueForAll(basket => basket.Length == 2)
            && 2 * firsts.Distinct <= baskets.Count
        )
        {
            probe.Notes.Add(
                NoticeCode.FormatGuessed,
                $"Each line was read as a basket of two items. Set {Set("format", "long")} if it is an id and an item."
            );
        }

        // Where the items rise or differ from line to line as well, the first is one of them.
        var seconds = new ColumnSample("", [.. baskets.Where(basket => basket.Length > 1).Select(basket => basket[1])]);
        var items = baskets.SelectMany(basket => basket.Skip(1)).ToList();
        var holdsLists = ItemLists.SeparatorOf(items) is not null;
        if (
            !firsts.HoldsSerials
            || seconds.HoldsSerials
            || (!holdsLists && 10 * items.Distinct().Count() >= 9 * items.Count)
        )
        {
            return false;
        }

        var isGuessed = probe.Options.Format is null;
        probe.Notes.Add(
            NoticeCode.ColumnsGuessed,
            isGuessed
                ? (Wording)
                    $"The first item of each line was read as its id. Set {Set("ids", "false")} if it is an item like "
                    + $"the others."
                : $"The first item of each line looks like an id, which would hide every duplicate. Set "
                    + $"{Set("idColumn", "1")} if it is one, or {Set("ids", "false")}."
        );
        return isGuessed;
    }
}

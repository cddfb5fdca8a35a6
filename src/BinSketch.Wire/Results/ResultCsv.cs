using System.Buffers;
using System.Globalization;

namespace BinSketch.Wire.Results;

/// <summary>Writes results as RFC 4180 CSV, escaping ids that a spreadsheet would run as formulas.</summary>
internal static class ResultCsv
{
    private static readonly SearchValues<char> FormulaStarts = SearchValues.Create("=+-@＝＋－＠");
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create("\",; \t\r\n");

    public static IEnumerable<string> Lines(IEnumerable<DuplicateGroup> groups) =>
        groups
            .SelectMany(
                group => group.Duplicates,
                (group, duplicate) => Line(group.Keep, duplicate.Id, duplicate.Score)
            )
            .Prepend("keep,id,score\r\n");

    public static IEnumerable<string> Lines(IEnumerable<RecordGroup> groups, bool withSources, bool withReasons)
    {
        var sources = withSources ? ",keepSource,source" : "";
        yield return $"keep,id,score,keepRecord,record{sources}{(withReasons ? ",reason" : "")}\r\n";
        foreach (var group in groups)
        {
            foreach (var duplicate in group.Duplicates)
            {
                object?[] cells = [group.Keep, duplicate.Id, duplicate.Score, group.Record, duplicate.Record];
                cells = withSources ? [.. cells, group.Source, duplicate.Source] : cells;
                yield return Line(withReasons ? [.. cells, duplicate.Reason] : cells);
            }
        }
    }

    public static IEnumerable<string> Lines(IEnumerable<RecordAssignment> records, bool withLikelyGroups)
    {
        yield return $"source,record,id,group,kept,score{(withLikelyGroups ? ",likelyGroup" : "")}\r\n";
        foreach (var row in records)
        {
            object?[] cells = [row.Source, row.Record, row.Id, row.Group, row.Kept, row.Score];
            yield return Line(withLikelyGroups ? [.. cells, row.LikelyGroup] : cells);
        }
    }

    public static IEnumerable<string> Lines(IEnumerable<RecordLink> links) =>
        links
            .Select(link =>
                Line(link.Record, link.Id, link.OtherRecord, link.OtherId, link.Score, link.Sure, link.Reason)
            )
            .Prepend("record,id,otherRecord,otherId,score,sure,reason\r\n");

    public static IEnumerable<string> Lines(IEnumerable<SimilarPair> pairs) =>
        pairs.Select(pair => Line(pair.QueryId, pair.Id, pair.Score)).Prepend("queryId,id,score\r\n");

    public static IEnumerable<string> Lines(IEnumerable<DocumentCluster> clusters) =>
        clusters
            .SelectMany((cluster, index) => cluster.Members.Select(id => Line(cluster.Representative, id, index + 1)))
            .Prepend("representative,id,cluster\r\n");

    public static IEnumerable<string> Lines(IEnumerable<RecordLabel> labels) =>
        labels.Select(record => Line(record.Id, record.Label, record.Confidence)).Prepend("id,label,confidence\r\n");

    /// <summary>The passages of one text, whose id is empty if it is not stored.</summary>
    public static IEnumerable<string> Lines(string id, IEnumerable<PassageSource> sources) =>
        sources
            .SelectMany(
                source => source.Passages,
                (source, found) =>
                    Line(id, found.Start, found.End, source.Id, found.OtherStart, found.OtherEnd, found.Score)
            )
            .Prepend("id,start,end,otherId,otherStart,otherEnd,score\r\n");

    public static IEnumerable<string> Lines(CopyResult copy) =>
        ["collection,documents\r\n", Line(copy.Collection, copy.Documents)];

    public static string Line(params object?[] cells) => $"{string.Join(',', cells.Select(TextOf))}\r\n";

    private static string? TextOf(object? cell) =>
        cell switch
        {
            string text => Cell(text),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
        };

    /// <summary>
    /// Quotes an id where needed. Some spreadsheets split cells at semicolons, so each part between them is escaped.
    /// </summary>
    public static string Cell(string id)
    {
        var text = id.Contains(';') ? string.Join(';', id.Split(';').Select(EscapeFormula)) : EscapeFormula(id);
        return text.ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    /// <summary>
    /// As <see cref="Cell"/>, for a cell of the user's own table, in which a negative number stays one.
    /// </summary>
    public static string ValueCell(string text) =>
        text is ['-', ..]
        && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? text
            : Cell(text);

    /// <summary>Puts an apostrophe before text that a spreadsheet would run. A negative integer is harmless.</summary>
    private static string EscapeFormula(string text)
    {
        var start = text.AsSpan().TrimStart().TrimStart('"');
        if (start.IsEmpty || !FormulaStarts.Contains(start[0]))
        {
            return text;
        }

        var isNegativeInteger = start[0] == '-' && !start[1..].ContainsAnyExceptInRange('0', '9');
        return isNegativeInteger ? text : $"'{text}";
    }
}

using System.Text;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Readers;

/// <summary>
/// Lines of <c>label qid:n feature:value … # comment</c>. The label may be missing, or several joined by commas.
/// </summary>
internal sealed class LibsvmReader(TextFile file) : LineRecordReader(file)
{
    private readonly List<ulong> _indices = [];
    private readonly MetadataBuilder _metadata = new();
    private readonly string[] _labelNames = NamesFor("label", file.Limits);
    private readonly string[] _queryNames = NamesFor("qid", file.Limits);

    /// <summary>
    /// Whether the line has a pair of a number and a value, and nothing but such pairs after its label.
    /// </summary>
    public static bool HasPairs(ReadOnlySpan<byte> line)
    {
        var rest = WithoutComment(line);
        TakeLabel(ref rest);
        var any = false;
        while (Words.Take(ref rest) is { IsEmpty: false } word)
        {
            if (!word.StartsWith("qid:"u8) && ReadPair(word, out _) is null)
            {
                return false;
            }

            any = true;
        }

        return any;
    }

    protected override bool IsComment(ReadOnlySpan<byte> line, long number) => line[0] == '#';

    protected override Document Parse(ReadOnlySpan<byte> line)
    {
        _indices.Clear();
        _metadata.Clear();
        var rest = WithoutComment(line);
        var label = TakeLabel(ref rest);
        foreach (var name in _labelNames)
        {
            AddLabel(name, label);
        }

        for (var first = true; Words.Take(ref rest) is { IsEmpty: false } word; first = false)
        {
            if (first && word.StartsWith("qid:"u8))
            {
                foreach (var name in _queryNames)
                {
                    _metadata.Add(name, Encoding.UTF8.GetString(word[4..]));
                }

                continue;
            }

            var isNonZero = ReadPair(word, out var index)
                ?? throw BinSketchException.Invalid(
                    $"{Words.Quote(word)} is not a feature number and a value, such as 17:0.5. "
                        + $"Correct it, or set {Option("format")} if the file is not LIBSVM."
                );
            if (isNonZero)
            {
                _indices.Add(index);
            }
        }

        return new(null, Content.FromIndices(_indices), _metadata.Build());
    }

    /// <summary>The names under which a column goes into the metadata.</summary>
    private static string[] NamesFor(string column, ReadLimits limits) =>
        limits.DropsMetadata ? [.. limits.KeptColumns.Where(name => ColumnName.Same(name, column))] : [column];

    private static ReadOnlySpan<byte> WithoutComment(ReadOnlySpan<byte> line)
    {
        var mark = line.IndexOf((byte)'#');
        return mark >= 0 ? line[..mark] : line;
    }

    /// <summary>
    /// Takes the label off the line; empty if the line starts with a pair. A label that ends in a comma continues in
    /// the next word, as some writers put a space after each comma.
    /// </summary>
    private static ReadOnlySpan<byte> TakeLabel(scoped ref ReadOnlySpan<byte> rest)
    {
        var line = rest;
        var ahead = rest;
        while (Words.Take(ref ahead) is { IsEmpty: false } word && !word.Contains((byte)':'))
        {
            rest = ahead;
            if (word[^1] != ',')
            {
                break;
            }
        }

        return Words.Trim(line[..^rest.Length]);
    }

    /// <summary>Whether the value is other than zero; null if the word is no pair.</summary>
    private static bool? ReadPair(ReadOnlySpan<byte> word, out ulong index)
    {
        index = 0;
        var colon = word.IndexOf((byte)':');
        return colon > 0 && Words.TryParseDigits(word[..colon], out index)
            ? Words.IsNonZero(word[(colon + 1)..])
            : null;
    }

    private void AddLabel(string name, ReadOnlySpan<byte> label)
    {
        if (label.Contains((byte)','))
        {
            _metadata.Add(
                name,
                Encoding
                    .UTF8.GetString(label)
                    .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            );
        }
        else if (!label.IsEmpty)
        {
            _metadata.Add(name, Encoding.UTF8.GetString(label));
        }
    }
}

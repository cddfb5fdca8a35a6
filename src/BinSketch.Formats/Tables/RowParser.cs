using System.Buffers;
using System.Text;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Tables;

/// <summary>
/// Cuts a delimited file into rows. It leaves out comments, and rows that have neither a value nor a quote. It is not a
/// library's, because detection must know how well a way of quoting fits each row.
/// </summary>
internal sealed class RowParser
{
    /// <summary>
    /// Limits a row's memory. The limit on its bytes does not, as an empty cell takes only one byte of the file.
    /// </summary>
    private const int MaxCells = 1 << 22;

    private readonly LineReader _lines;
    private readonly Dialect _dialect;
    private readonly ReadLimits _limits;
    private readonly byte[] _delimiter;
    private readonly List<string> _cells = [];
    private readonly ArrayBufferWriter<byte> _cell = new();

    /// <summary>Those of the current row's cells; null unless they are wanted.</summary>
    private List<CellExtent>? _extents;

    /// <summary>The offset at which the part of the current line that is parsed ends.</summary>
    private long _endOffset;
    private long _firstLine;
    private long _firstOffset;
    private int _quotedCells;
    private bool _misquoted;
    private bool _hasLooseQuote;

    private RowParser(LineReader lines, Dialect dialect, ReadLimits limits)
    {
        _lines = lines;
        _dialect = dialect;
        _limits = limits;
        _delimiter = Encoding.UTF8.GetBytes(dialect.Delimiter);
    }

    private bool Escapes => _dialect.Quoting == Quoting.Backslash;

    /// <summary>What may stand around a cell in quotes.</summary>
    private ReadOnlySpan<byte> Padding =>
        _dialect.Delimiter switch
        {
            " " => "\t"u8,
            "\t" => " "u8,
            _ => " \t"u8,
        };

    public static IEnumerable<Row> Read(
        TextFile file,
        Dialect dialect,
        ReadLimits limits,
        CancellationToken cancellation
    )
    {
        using var lines = file.OpenLines(cancellation);
        var parser = new RowParser(lines, dialect, limits);
        while (parser.NextRow() is { } row)
        {
            yield return row;
        }
    }

    /// <summary>Each row that <see cref="Read"/> gives, and where its cells stand.</summary>
    public static IEnumerable<(Row Row, CellExtent[] Cells)> Locate(
        TextFile file,
        Dialect dialect,
        CancellationToken cancellation
    )
    {
        using var lines = file.OpenLines(cancellation);
        var parser = new RowParser(lines, dialect, file.Limits) { _extents = [] };
        while (parser.NextRow() is { } row)
        {
            yield return (row, [.. parser._extents]);
        }
    }

    /// <summary>="007" is how exports keep a spreadsheet from dropping leading zeros.</summary>
    private static string WithoutFormula(string cell) =>
        cell is ['=', '"', _, .., '"'] && !cell.AsSpan(2..^1).ContainsAnyExceptInRange('0', '9') ? cell[2..^1] : cell;

    private Row? NextRow()
    {
        while (_lines.MoveToContent())
        {
            if (_lines.Number > _dialect.SkippedLines && !IsComment() && ParseRow() is { } row)
            {
                return row;
            }
        }

        return null;
    }

    private bool IsComment() =>
        SpacedBasketReader.IsPlainComment(_lines.Trimmed)
        && (_dialect.CommentsMayHaveDelimiter || (_delimiter is not [] && _lines.Current.IndexOf(_delimiter) < 0));

    private Row? ParseRow()
    {
        _cells.Clear();
        _extents?.Clear();
        _firstLine = _lines.Number;
        _firstOffset = _lines.Offset;
        _quotedCells = 0;
        _misquoted = false;
        _hasLooseQuote = false;
        var rest = _dialect.IsAligned ? _lines.Trimmed : _lines.Current;
        _endOffset = _dialect.IsAligned ? _firstOffset + _lines.Current.IndexOf(rest) + rest.Length : _lines.EndOffset;
        AddCell(ref rest);
        while (!rest.IsEmpty)
        {
            rest = _dialect.IsAligned ? rest.TrimStart((byte)' ') : rest[_delimiter.Length..];
            AddCell(ref rest);
        }

        if (_quotedCells == 0 && _cells.TrueForAll(cell => cell.Length == 0))
        {
            return null;
        }

        var mayHaveSwallowedRows = _misquoted && _lines.Number > _firstLine;
        return new(_firstLine, _lines.Number, [.. _cells])
        {
            Misquoted = _misquoted,
            HasLooseQuote = _hasLooseQuote,
            QuotedCells = _quotedCells,
            Error = mayHaveSwallowedRows
                ? $"A quoted cell runs on to line {_lines.Number}, and the row has a stray quote. Close the cell, "
                    + "and write a quote inside a cell twice."
                : null,
        };
    }

    /// <summary>Leaves <paramref name="rest"/> at the next delimiter, or empty.</summary>
    private void AddCell(ref ReadOnlySpan<byte> rest)
    {
        if (_cells.Count == MaxCells)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"{Line(_firstLine)}: The row has more than {MaxCells:N0} cells. Look for missing line breaks, or "
                    + $"split it."
            );
        }

        var start = _endOffset - rest.Length;
        if (_dialect.Quoting == Quoting.None || rest.TrimStart(Padding) is not [(byte)'"', .. var inside])
        {
            _cells.Add(WithoutFormula(TakeBare(ref rest).Trim()));
            _extents?.Add(new(start, _endOffset - rest.Length, IsQuoted: false));
            return;
        }

        rest = inside;
        var cell = TakeQuoted(ref rest);
        var tail = TakeBare(ref rest).TrimEnd();
        _quotedCells++;
        _misquoted |= tail.Length > 0;
        _cells.Add(tail.Length > 0 ? $"\"{cell}\"{tail}" : WithoutFormula(cell));
        _extents?.Add(new(start, _endOffset - rest.Length, IsQuoted: true));
    }

    private string TakeBare(ref ReadOnlySpan<byte> rest)
    {
        var length = _delimiter is [] ? -1 : rest.IndexOf(_delimiter);
        var cell = length < 0 ? rest : rest[..length];
        if (Escapes && cell.Contains((byte)'\\'))
        {
            return TakeBareWithEscapes(ref rest);
        }

        _hasLooseQuote |= _dialect.Quoting != Quoting.None && cell.Contains((byte)'"');
        rest = rest[cell.Length..];
        return Encoding.UTF8.GetString(cell);
    }

    private string TakeBareWithEscapes(ref ReadOnlySpan<byte> rest)
    {
        _cell.ResetWrittenCount();
        while (!rest.IsEmpty && (_delimiter is [] || !rest.StartsWith(_delimiter)))
        {
            _hasLooseQuote |= rest[0] == '"';
            TakeCharacter(ref rest);
        }

        return Encoding.UTF8.GetString(_cell.WrittenSpan);
    }

    /// <summary>Reads from after the opening quote to after the closing one, which may be on a later line.</summary>
    private string TakeQuoted(ref ReadOnlySpan<byte> rest)
    {
        _cell.ResetWrittenCount();
        while (true)
        {
            var special = Escapes ? rest.IndexOfAny((byte)'"', (byte)'\\') : rest.IndexOf((byte)'"');
            _cell.Write(special < 0 ? rest : rest[..special]);
            rest = special < 0 ? [] : rest[special..];
            switch (rest)
            {
                case []:
                    rest = NextLineOfCell();
                    break;
                case [(byte)'\\', ..]:
                    TakeCharacter(ref rest);
                    break;
                case [_, (byte)'"', ..]:
                    _cell.Write("\""u8);
                    rest = rest[2..];
                    break;
                default:
                    rest = rest[1..];
                    return Encoding.UTF8.GetString(_cell.WrittenSpan);
            }
        }
    }

    /// <summary>
    /// Copies one byte, or the one that a backslash escapes. Before any other, a backslash is itself.
    /// </summary>
    private void TakeCharacter(ref ReadOnlySpan<byte> rest)
    {
        var isEscape =
            rest is [(byte)'\\', var next, ..] && (next is (byte)'"' or (byte)'\\' || _delimiter.Contains(next));
        var start = isEscape ? 1 : 0;
        _cell.Write(rest.Slice(start, 1));
        rest = rest[(start + 1)..];
    }

    private ReadOnlySpan<byte> NextLineOfCell()
    {
        if (!_lines.MoveNext())
        {
            throw BinSketchException.Invalid(
                $"{Line(_firstLine)}: A quote opens a cell and is never closed. "
                    + $"Close it, write a quote inside a cell twice, or send all of the file."
            );
        }

        if (_lines.EndOffset - _firstOffset > _limits.MaxLineBytes)
        {
            throw _limits.RecordTooLarge(_firstLine);
        }

        _endOffset = _lines.EndOffset;
        _cell.Write(_lines.EndingBefore);
        return _lines.Current;
    }
}

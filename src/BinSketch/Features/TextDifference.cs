using System.Globalization;
using System.Text.RegularExpressions;
using BinSketch.Features.Text;

namespace BinSketch.Features;

/// <summary>A part of a text, in UTF-16 code units. The end is exclusive.</summary>
internal readonly record struct TextSpan(int Start, int End);

/// <summary>
/// Finds where a text has features that another lacks. Every such feature has a mark within it, and a text without
/// any has no mark. The units come from the cutter itself, so the marks agree with the score.
/// </summary>
internal sealed partial class TextDifference
{
    private readonly string _text;
    private readonly TextOptions _options;
    private readonly List<Unit> _units = [];
    private readonly string[] _features;

    public TextDifference(string text, TextOptions options)
    {
        _text = text;
        _options = options;
        foreach (var match in NotSpace().EnumerateMatches(text))
        {
            AddPiece(new(match.Index, match.Index + match.Length));
        }

        _features = [.. TextCutter.ToList(text, options)];
    }

    /// <summary>The number of its words or characters.</summary>
    public int Units => _units.Count;

    /// <summary>The opposite of <see cref="Lacking"/>: where this text has features that the other has too.</summary>
    public List<TextSpan> Sharing(TextDifference other)
    {
        var known = other._features.ToHashSet();
        var width = Math.Min(_options.Shingle, _units.Count);
        if (_features.Length != _units.Count - width + 1)
        {
            return _features.Any(known.Contains) ? [new(0, _text.Length)] : [];
        }

        var isMarked = new bool[_units.Count];
        foreach (var start in Enumerable.Range(0, _features.Length).Where(start => known.Contains(_features[start])))
        {
            Array.Fill(isMarked, true, start, width);
        }

        return Join(isMarked);
    }

    /// <summary>The marks in this text, in order and apart from each other.</summary>
    public List<TextSpan> Lacking(TextDifference other)
    {
        var known = other._features.ToHashSet();
        var isShared = Array.ConvertAll(_features, known.Contains);
        var width = Math.Min(_options.Shingle, _units.Count);
        if (_features.Length == 0 || _features.Length != _units.Count - width + 1)
        {
            // A few characters fold to a space, and then the units cannot be placed.
            return isShared.Contains(false) ? [new(0, _text.Length)] : [];
        }

        var isMarked = new bool[_units.Count];
        Array.Fill(isMarked, true);
        foreach (var start in Enumerable.Range(0, _features.Length).Where(start => isShared[start]))
        {
            Array.Fill(isMarked, false, start, width);
        }

        // Where something was left out or moved, each unit is shared, and only their order is new.
        foreach (var start in Enumerable.Range(0, _features.Length).Where(start => !isShared[start]))
        {
            if (!isMarked.AsSpan(start, width).Contains(true))
            {
                isMarked[start + width - 1] = true;
            }
        }

        return Join(isMarked);
    }

    [GeneratedRegex(@"\S+")]
    private static partial Regex NotSpace();

    [GeneratedRegex(@"[\p{L}\p{N}\p{M}\p{Cf}\p{Cs}]+")]
    private static partial Regex Letters();

    private List<TextSpan> Join(bool[] isMarked)
    {
        List<TextSpan> marks = [];
        foreach (var (index, unit) in _units.Index().Where(entry => isMarked[entry.Index]))
        {
            if (marks.Count > 0 && (isMarked[index - 1] || unit.Span.Start <= marks[^1].End))
            {
                marks[^1] = marks[^1] with { End = unit.Span.End };
            }
            else
            {
                marks.Add(unit.Span);
            }
        }

        return marks;
    }

    /// <summary>Nothing composes across white space, so each piece between it can be cut alone.</summary>
    private void AddPiece(TextSpan piece)
    {
        var units = _options.Unit == TextUnit.Char ? Locate(piece, Characters) : Locate(piece, Words, Pairs);
        if (_options.Unit == TextUnit.Char && units.Count > 0 && _units.Count > 0)
        {
            _units.Add(new Unit(" ", new TextSpan(_units[^1].Span.End, units[0].Span.Start)));
        }

        _units.AddRange(units);
    }

    /// <summary>
    /// Narrows each unit's span with one splitter after another, for as long as the parts give the same units.
    /// </summary>
    private List<Unit> Locate(TextSpan span, params Func<TextSpan, List<TextSpan>>[] splitters)
    {
        var whole = TextCutter.ToList(_text[span.Start..span.End], _options with { Shingle = 1 });
        List<Unit> parts = splitters is [var split, .. var finer]
            ? [.. split(span).SelectMany(part => Locate(part, finer))]
            : [];
        return parts.Select(unit => unit.Text).SequenceEqual(whole)
            ? parts
            : whole.ConvertAll(unit => new Unit(unit, span));
    }

    private List<TextSpan> Characters(TextSpan span)
    {
        List<TextSpan> characters = [];
        for (var start = span.Start; start < span.End; start = characters[^1].End)
        {
            characters.Add(new(start, start + StringInfo.GetNextTextElementLength(_text.AsSpan(start..span.End))));
        }

        return characters;
    }

    private List<TextSpan> Words(TextSpan span) =>
        [
            .. Letters()
                .Matches(_text[span.Start..span.End])
                .Select(word => new TextSpan(span.Start + word.Index, span.Start + word.Index + word.Length)),
        ];

    /// <summary>The units of a script without spaces.</summary>
    private List<TextSpan> Pairs(TextSpan span)
    {
        var characters = _text[span.Start] < 0x0E00 ? [] : Characters(span);
        return [.. characters.Zip(characters.Skip(1), (first, second) => new TextSpan(first.Start, second.End))];
    }

    private readonly record struct Unit(string Text, TextSpan Span);
}

using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Rewriting;

/// <summary>
/// For JSON in any layout. A record goes with the gap before it, or if nothing before it is kept, with the gap after
/// it.
/// </summary>
internal sealed class JsonCutter : ICutter
{
    public void Cut(TextFile file, IReadOnlyList<RecordPlace> dropped, Splicer splicer, CancellationToken cancellation)
    {
        using var parts = new JsonScanner(file.OpenUtf8(), file.Limits, cancellation);
        var number = 0;
        var next = 0;
        var anyKept = false;
        var gapOwed = false;
        while (parts.MoveToPart())
        {
            var drop = !parts.IsBracket && next < dropped.Count && dropped[next].Number == ++number;
            if (gapOwed || (drop && anyKept))
            {
                RemoveGap(parts, splicer);
            }

            if (drop)
            {
                splicer.Remove(parts.Offset, parts.Current.Length);
                next++;
            }

            gapOwed = drop && !anyKept;
            anyKept = parts.IsBracket ? parts.Current[0] == ']' : anyKept || !drop;
        }
    }

    /// <summary>A gap that has a comment, or stands before a bracket, loses only its comma.</summary>
    private static void RemoveGap(JsonScanner parts, Splicer splicer)
    {
        var gap = parts.Gap;
        if (!parts.IsBracket && !gap.Contains((byte)'/'))
        {
            splicer.Remove(parts.Offset - gap.Length, gap.Length);
            return;
        }

        while (gap is [not (byte)',', ..])
        {
            gap = gap[
                (
                    gap.StartsWith("/*"u8) ? gap[2..].IndexOf("*/"u8) + 4
                    : gap.StartsWith("//"u8) ? gap.IndexOfAny("\r\n"u8)
                    : 1
                )..
            ];
        }

        if (!gap.IsEmpty)
        {
            splicer.Remove(parts.Offset - gap.Length, 1);
        }
    }
}

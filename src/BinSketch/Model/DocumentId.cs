using System.Buffers;
using System.Text;

namespace BinSketch.Model;

/// <summary>The rules for ids.</summary>
internal static class DocumentId
{
    /// <summary>In code points.</summary>
    public const int MaxLength = 512;

    /// <summary>Starts with the time, so that generated ids land together in the store's index.</summary>
    public static string Generate() => Guid.CreateVersion7().ToString("N");

    /// <summary>Enough of an id or a name to know it by in a message.</summary>
    public static string Excerpt(string id) =>
        id.Length <= 100 ? id : $"{id[..(char.IsHighSurrogate(id[99]) ? 99 : 100)]}…";

    public static void Validate(string id)
    {
        if (id is "" or "." or "..")
        {
            throw BinSketchException.Invalid(
                "An id cannot be empty, '.' or '..', as no URL could name it. Choose another."
            );
        }

        var length = 0;
        for (var rest = id.AsSpan(); !rest.IsEmpty; length++)
        {
            if (Rune.DecodeFromUtf16(rest, out var rune, out var used) != OperationStatus.Done || Rune.IsControl(rune))
            {
                throw BinSketchException.Invalid(
                    $"The id has a control character or a lone surrogate (U+{(int)rest[0]:X4}) at position "
                        + $"{length + 1}. Remove it."
                );
            }

            rest = rest[used..];
        }

        if (length > MaxLength)
        {
            throw BinSketchException.Invalid($"The id has {length:N0} characters. Shorten it to {MaxLength} or fewer.");
        }
    }
}

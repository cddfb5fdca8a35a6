using System.IO.Hashing;
using System.Runtime.InteropServices;
using BinSketch.Files.Paths;
using BinSketch.Files.Sources;
using BinSketch.Formats;
using BinSketch.Formats.Decoding;

namespace BinSketch.Files.Uploads;

/// <summary>
/// Finds out whether a source replaced documents of an earlier source of the same command. The service does not say
/// whose documents were replaced, so the ids are read here, but only once a later source has replaced any.
/// </summary>
internal sealed class SharedIds(IReadOnlyList<ListedSource> sources, ImportOptions options)
{
    private static readonly ReadLimits Limits = new(MaxBytes: long.MaxValue) { DropsMetadata = true };

    /// <summary>From the hash of an id to the last source that has it.</summary>
    private readonly Dictionary<ulong, int> _owners = [];
    private int _sourcesRead;
    private bool _anyUnreadable;

    public static ulong HashOf(string id) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(id.AsSpan()));

    /// <summary>A note on a source that was just stored; null if it replaced nothing of an earlier one.</summary>
    public Notice? NoteOn(int source, long replaced, CancellationToken cancellation)
    {
        if (source == 0 || replaced == 0)
        {
            return null;
        }

        Overlap overlap = default;
        for (; _sourcesRead <= source; _sourcesRead++)
        {
            overlap = Add(_sourcesRead, cancellation);
        }

        if (overlap.Count > 0)
        {
            return WithAdvice(
                $"It replaced documents of earlier sources: {overlap.Count:N0} of its ids are theirs too, such as "
                    + $"'{Excerpt.Of(overlap.FirstId)}' of {sources[overlap.FirstOwner].Name}."
            );
        }

        return _anyUnreadable ? WithAdvice("The documents that it replaced may be those of an earlier source.") : null;
    }

    private static Notice WithAdvice(string fact) =>
        Notice.Of(NoticeCode.IdsReplaced, $"{fact} To keep both, import them with {Set("qualifyIds", "true")}.");

    private Overlap Add(int source, CancellationToken cancellation)
    {
        Overlap overlap = default;
        try
        {
            foreach (var id in IdsOf(sources[source], cancellation))
            {
                var hash = HashOf(id);
                if (_owners.TryGetValue(hash, out var owner) && owner != source)
                {
                    overlap = overlap.Count == 0 ? new(1, id, owner) : overlap with { Count = overlap.Count + 1 };
                }

                _owners[hash] = source;
            }
        }
        catch (Exception error) when (error is BinSketchException or IOException or UnauthorizedAccessException)
        {
            _anyUnreadable = true;
        }

        return overlap;
    }

    private IEnumerable<string> IdsOf(ListedSource source, CancellationToken cancellation) =>
        source.Texts is { } texts
            ? texts.Texts.Select(text => options.IdPrefix + text.Id)
            : RecordIdsOf(source, cancellation);

    private IEnumerable<string> RecordIdsOf(ListedSource source, CancellationToken cancellation)
    {
        if (source.IsStandardInput || FileStamp.IsEmptyOrPipe(source.Path))
        {
            _anyUnreadable = true;
            yield break;
        }

        using var content = File.OpenRead(source.Path);
        var reading = options with { Preview = false };
        var file = DataFile.Open(content, reading, Limits, Path.GetTempPath(), source.Path, cancellation, source.Shard);
        _anyUnreadable |= file.Format == FileFormat.Dump;
        foreach (var record in file.Format == FileFormat.Dump ? [] : file.Read(cancellation))
        {
            if (record.Document?.Id is { } id)
            {
                yield return id;
            }
        }
    }

    private readonly record struct Overlap(long Count, string FirstId, int FirstOwner);
}

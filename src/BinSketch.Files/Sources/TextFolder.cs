using System.Collections.Concurrent;
using BinSketch.Files.Paths;
using BinSketch.Formats.Documents;
using BinSketch.Formats.Readers;
using BinSketch.Model;

namespace BinSketch.Files.Sources;

/// <summary>Reads the records of a source of texts: a folder, a zip archive, or one document.</summary>
internal sealed class TextFolder(ListedSource source, ImportOptions options)
{
    /// <summary>A profile reads the first texts before the run does, and parsing a document twice is slow.</summary>
    private const int MaxCachedTexts = 256;
    private const int MaxCachedLength = 1 << 17;
    private const int SmallFileBytes = 1 << 16;

    private readonly TextListing _listing = source.Texts!;
    private readonly ConcurrentDictionary<int, Outcome> _cache = [];

    /// <summary>Those of the latest reading.</summary>
    public List<Notice> Notes { get; private set; } = [];

    /// <summary>A text that cannot be read is a bad record.</summary>
    /// <param name="advance">Gets the size of each text's files once they are read.</param>
    /// <param name="leaveOut">Gets the reason for each file that is missing from a hand-in which was read.</param>
    /// <param name="cancellation">Ends the work.</param>
    public IEnumerable<FileRecord> Read(Action<long> advance, Action<Wording> leaveOut, CancellationToken cancellation)
    {
        Notes = [.. _listing.Notes];
        using var archive = _listing.Place == TextsPlace.Zip ? new TextArchive(source.Path) : null;
        var archiveBytes = archive is null ? long.MaxValue : FileStamp.Of(source.Path).Length;
        var characters = 0L;
        var outcomes = ReadAhead.Map(
            Enumerable.Range(0, _listing.Texts.Count),
            index => _listing.Texts[index].Bytes,
            (index, stop) => ReadOnce(index, archive, stop),
            cancellation
        );
        foreach (var (outcome, text) in outcomes.Zip(_listing.Texts))
        {
            // The documents in an archive are packed twice.
            characters += outcome.Text?.Length ?? 0;
            if (characters > DocumentLimits.Unpacked(archiveBytes))
            {
                throw TextArchive.TooLarge(archiveBytes);
            }

            Notes.AddRange(outcome.Notes);
            advance(text.Bytes);
            yield return RecordOf(text, outcome, leaveOut);
        }
    }

    private FileRecord RecordOf(ListedText text, Outcome outcome, Action<Wording> leaveOut)
    {
        var id = options.IdPrefix + text.Id;
        try
        {
            DocumentId.Validate(id);
        }
        catch (BinSketchException error)
        {
            return new(0, 0, null, $"{text.Id}: {error.Notice}");
        }

        // Two hand-ins that agree in what can be read of them may differ in the rest, so neither may be dropped.
        if (outcome.Text is null || (outcome.Faults is not [] && !_listing.Choices.PrefersTexts))
        {
            var faults = outcome.Faults.Aggregate((first, next) => $"{first} {next}");
            return new(0, 0, null, text.Files is [_] ? faults : WithAdvice(text, faults));
        }

        outcome.Faults.ForEach(leaveOut);
        return new(0, 0, new Document(id, Content.FromText(outcome.Text)), null);
    }

    private static Wording WithAdvice(ListedText handIn, Wording faults) =>
        $"{handIn.Id}: Not all of the hand-in can be read; {Option("include")} chooses its files. {faults}";

    private Outcome ReadOnce(int index, TextArchive? archive, CancellationToken cancellation)
    {
        var outcome = _cache.GetValueOrDefault(index) ?? Read(_listing.Texts[index], archive, cancellation);
        if (
            index < MaxCachedTexts
            && _listing.Place != TextsPlace.Document
            && !(outcome.Text?.Length > MaxCachedLength)
        )
        {
            _cache[index] = outcome;
        }

        return outcome;
    }

    private Outcome Read(ListedText text, TextArchive? archive, CancellationToken cancellation)
    {
        var reader = new FileText(options.Encoding, _listing.Choices, cancellation);
        List<string> parts = [];
        List<Notice> notes = [];
        List<Wording> faults = [];
        var length = 0L;
        foreach (var file in text.Files)
        {
            try
            {
                List<Notice> own = [];
                using var content = Open(file, archive);
                var part = reader.Read(content, file.Name, own);
                if (length + part.Length > DocumentLimits.MaxTextBytes)
                {
                    throw DocumentErrors.TooLarge($"takes its hand-in past {DocumentLimits.MaxTextBytes >> 20} MB");
                }

                parts.Add(part);
                length += part.Length;
                notes.AddRange(own.Select(note => Notice.Of(NoticeCode.Note, $"{file.Name}: {note}")));
            }
            catch (Exception error) when (error is BinSketchException or IOException or UnauthorizedAccessException)
            {
                var cause = error is BinSketchException refusal ? (Wording)refusal.Notice : error.Message;
                faults.Add($"{file.Name}: {cause}");
            }
        }

        return new(parts is [] ? null : string.Join("\n\n", parts), notes, faults);
    }

    private static Stream Open(ListedFile file, TextArchive? archive)
    {
        if (file.Entry is not { } entry)
        {
            if (file.Bytes == 0 && FileStamp.IsEmptyOrPipe(file.Path))
            {
                return new MemoryStream();
            }

            return file.Bytes <= SmallFileBytes ? ReadWhole(file.Path) : File.OpenRead(file.Path);
        }

        var content =
            file.Bytes <= DocumentLimits.MaxTextBytes ? new MemoryStream((int)file.Bytes) : throw PlainText.TooLarge();
        archive!.Unpack(entry, content);
        return content;
    }

    /// <summary>Telling a file's kind and encoding reads its start many times, which is cheaper in memory.</summary>
    private static MemoryStream ReadWhole(string path)
    {
        var bytes = File.ReadAllBytes(path);
        return new MemoryStream(bytes, 0, bytes.Length, writable: false, publiclyVisible: true);
    }

    /// <param name="Text">Null if none of the files could be read.</param>
    /// <param name="Notes">Each names its file.</param>
    /// <param name="Faults">One for each file that could not be read, which it names.</param>
    private sealed record Outcome(string? Text, List<Notice> Notes, List<Wording> Faults);
}

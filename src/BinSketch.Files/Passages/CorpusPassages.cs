using BinSketch.Files.Outputs;
using BinSketch.Passages.Model;

namespace BinSketch.Files.Passages;

/// <summary>A passage as a file of results has it. Offsets count code points from 0, and ends are exclusive.</summary>
internal sealed record PassageRow(
    string Id,
    int Start,
    int End,
    string OtherId,
    int OtherStart,
    int OtherEnd,
    double Score
);

/// <summary>How much of a document is found elsewhere.</summary>
/// <param name="Id">The document.</param>
/// <param name="Words">The number of its words that are not ignored.</param>
/// <param name="Share">The share of them that lie in some passage.</param>
/// <param name="OtherCount">The number of texts that it shares a passage with.</param>
/// <param name="Others">Those texts, or the first of them, the largest share first.</param>
internal sealed record DocumentShare(string Id, int Words, double Share, int OtherCount, List<OtherShare> Others);

/// <summary>The share of a document's words that lie in its passages with one other text.</summary>
internal sealed record OtherShare(string Id, double Share, int Passages);

/// <summary>The passages of a corpus under the ids of their documents. They are read as they are enumerated.</summary>
internal sealed class CorpusPassages
{
    private readonly CancellationToken _cancellation;

    /// <param name="documents">Those whose passages were looked for.</param>
    /// <param name="others">The references, or else the documents again.</param>
    /// <param name="found">The engine's result.</param>
    /// <param name="cancellation">Ends any enumeration.</param>
    public CorpusPassages(
        DocumentList documents,
        DocumentList others,
        IFoundPassages found,
        CancellationToken cancellation
    )
    {
        Documents = documents;
        Others = others;
        Found = found;
        _cancellation = cancellation;
        Ranking = [.. Enumerable.Range(0, documents.Count).OrderByDescending(found.ShareOf)];
        Sharing = Ranking.Count(document => found.ShareOf(document) > 0);
        Empty = Ranking.Count(document => found.WordsOf(document) == 0);
    }

    public DocumentList Documents { get; }

    public DocumentList Others { get; }

    public IFoundPassages Found { get; }

    public bool HasReferences => Others != Documents;

    /// <summary>The ordinals of all documents, the highest share first.</summary>
    public int[] Ranking { get; }

    /// <summary>The number of documents that have a passage.</summary>
    public int Sharing { get; }

    /// <summary>The number of documents without a word that counts.</summary>
    public int Empty { get; }

    public long Count => Found.Passages;

    public long Pairs => Found.Pairs;

    public bool IsPartial => Found.IsPartial;

    public IEnumerable<string> EmptyIds =>
        Enumerable.Range(0, Documents.Count).Where(document => Found.WordsOf(document) == 0).Select(Documents.IdOf);

    /// <summary>
    /// In the order of the documents, then of the other texts, then of the starts. A passage of two documents is listed
    /// for the later one.
    /// </summary>
    public IEnumerable<PassageRow> Rows()
    {
        for (var document = 0; document < Documents.Count; document++)
        {
            _cancellation.ThrowIfCancellationRequested();
            var id = Documents.IdOf(document);
            var listed = Found.Read(document).Where(shared => HasReferences || shared.Other < document);
            foreach (var shared in listed.OrderBy(shared => shared.Other))
            {
                var otherId = Others.IdOf(shared.Other);
                foreach (var (start, end, otherStart, otherEnd, score) in shared.Passages)
                {
                    yield return new(id, start, end, otherId, otherStart, otherEnd, Fractions.Round(score));
                }
            }
        }
    }

    /// <summary>Every document, the highest share first, each with at most so many of its other texts.</summary>
    public IEnumerable<DocumentShare> Shares(int maxOthers = int.MaxValue) =>
        Ranking.Select(document => ShareOf(document, maxOthers));

    private DocumentShare ShareOf(int document, int maxOthers)
    {
        _cancellation.ThrowIfCancellationRequested();
        var all = Found.Read(document);
        var others = all.Take(maxOthers)
            .Select(other => new OtherShare(
                Others.IdOf(other.Other),
                Fractions.Round(other.Share),
                other.Passages.Length
            ));
        var share = Fractions.Round(Found.ShareOf(document));
        return new(Documents.IdOf(document), Found.WordsOf(document), share, all.Length, [.. others]);
    }
}

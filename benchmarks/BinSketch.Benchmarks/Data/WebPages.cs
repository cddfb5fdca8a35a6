using System.Text;

namespace BinSketch.Benchmarks.Data;

/// <summary>
/// Seeded pages of about 300 words, each made from its number alone. All share a notice of 15 words, and the pages of
/// one site a menu and a footer of 20 each. Every tenth is a copy of an earlier page with up to 5% of its words
/// changed, which under 5-word shingles leaves a Jaccard of about 0.6 to 1.
/// </summary>
internal static class WebPages
{
    private const int Sites = 2000;
    private const double MaxChange = 0.05;

    private static readonly string[] Vocabulary = [.. Enumerable.Range(0, 200_000).Select(Spell)];
    private static readonly string[] Notice = Words(new(1), 15);
    private static readonly string[][] Frames =
    [
        .. Enumerable.Range(0, Sites).Select(site => Words(new(2 + (ulong)site), 40)),
    ];

    /// <summary>The page that this one is a copy of; null if it is an original.</summary>
    public static int? SourceOf(int number) => number % 10 == 9 ? (int)(RandomOf(number).NextDouble() * number) : null;

    public static string[] WordsOf(int number)
    {
        var random = RandomOf(number);
        var choice = random.NextDouble();
        if (SourceOf(number) is { } source)
        {
            var change = MaxChange * random.NextDouble();
            return Array.ConvertAll(WordsOf(source), word => random.NextDouble() < change ? NextWord(random) : word);
        }

        // A few sites have most of the pages.
        var frame = Frames[(int)Math.Pow(Sites, choice) - 1];
        var body = Words(random, 95 + (int)(300 * random.NextDouble()));
        return [.. frame[..20], .. body, .. frame[20..], .. Notice];
    }

    /// <summary>A line of JSON Lines, with the words in sentences.</summary>
    public static byte[] LineOf(int number)
    {
        var line = new StringBuilder($$"""{"id":"{{number}}","text":""").Append('"');
        foreach (var (index, word) in WordsOf(number).Index())
        {
            line.Append(index % 12 == 0 ? char.ToUpperInvariant(word[0]) : word[0]);
            line.Append(word.AsSpan(1)).Append(index % 12 == 11 ? ". " : " ");
        }

        return Encoding.UTF8.GetBytes(line.Append("\"}\n").ToString());
    }

    private static SplitMix RandomOf(int number) => new(~(ulong)number);

    private static string[] Words(SplitMix random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => NextWord(random))];

    /// <summary>Follows Zipf's law.</summary>
    private static string NextWord(SplitMix random) =>
        Vocabulary[(int)Math.Pow(Vocabulary.Length, random.NextDouble()) - 1];

    /// <summary>A syllable for each digit of the rank, so that frequent words are short.</summary>
    private static string Spell(int rank)
    {
        const string Consonants = "tnsrl";
        const string Vowels = "aeiou";
        const int Syllables = 25;
        var syllable = $"{Consonants[rank % 5]}{Vowels[rank / 5 % 5]}";
        return rank < Syllables ? syllable : Spell((rank / Syllables) - 1) + syllable;
    }
}

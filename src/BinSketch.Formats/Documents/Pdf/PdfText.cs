using System.Globalization;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Exceptions;

namespace BinSketch.Formats.Documents.Pdf;

/// <summary>
/// The text of a PDF in reading order. Some files make PdfPig loop for ever or overflow the stack, so the tool calls
/// this only in a <see cref="PdfWorker"/>.
/// </summary>
internal static class PdfText
{
    /// <summary>A scanner's stamp or a page number is no text layer.</summary>
    private const int MaxLettersOnScan = 100;

    /// <summary>A document is refused if this share of its pages have no text.</summary>
    private const double MaxShareWithoutText = 0.75;

    /// <summary>What might surprise is added to <paramref name="notes"/>.</summary>
    public static string Read(byte[] file, List<string> notes)
    {
        RequireWhole(file);
        try
        {
            return Read(file, notes, skipsMissingParts: false);
        }
        catch (BinSketchException error) when (error.Message == DocumentErrors.DamagedText)
        {
            notes.Add("Some of the PDF's fonts or pictures are damaged, so a part of its text may be missing.");
            return Read(file, notes, skipsMissingParts: true);
        }
    }

    /// <summary>PdfPig would read the start of a file whose download broke off, as if that were all of it.</summary>
    private static void RequireWhole(ReadOnlySpan<byte> file)
    {
        var end = Math.Max(file.LastIndexOf("%%EOF"u8), file.LastIndexOf("trailer"u8));
        if (end < file.LastIndexOf(" obj"u8))
        {
            throw DocumentErrors.Damaged();
        }
    }

    private static string Read(byte[] file, List<string> notes, bool skipsMissingParts)
    {
        var filters = new PdfFilters { MaxBytes = DocumentLimits.Parsed(file.Length) };
        var options = new ParsingOptions
        {
            FilterProvider = filters,
            SkipMissingFonts = skipsMissingParts,
            UseActualText = true,
        };
        try
        {
            using var document = PdfDocument.Open(file, options);
            return Read(document, filters, notes);
        }
        catch (Exception) when (filters.FoundTooLarge)
        {
            throw DocumentErrors.TooLarge($"unpacks to more than {filters.MaxBytes >> 20:N0} MB");
        }
        catch (PdfDocumentEncryptedException error) when (error.InnerException is null)
        {
            throw DocumentErrors.Encrypted();
        }
        catch (Exception error) when (error is not (BinSketchException or OutOfMemoryException))
        {
            throw DocumentErrors.Damaged();
        }
    }

    private static string Read(PdfDocument document, PdfFilters filters, List<string> notes)
    {
        List<PdfPage> pages = [];
        var (scans, blanks) = (0, 0);
        for (var number = 1; number <= document.NumberOfPages; number++)
        {
            var damagedBefore = filters.DamagedStreams;
            var page = document.GetPage(number);
            var lines = PdfColumns.Lines(PdfLetters.Pieces(page.Letters));
            if (filters.FoundTooLarge || (lines is [] && filters.DamagedStreams > damagedBefore))
            {
                throw DocumentErrors.Damaged();
            }

            var isScan = page.Letters.Count <= MaxLettersOnScan && IsMostlyPicture(page);
            scans += isScan ? 1 : 0;
            blanks += !isScan && lines is [] ? 1 : 0;
            pages.Add(new PdfPage(lines, page.Height));
        }

        RequireTextLayer(pages, scans + blanks);
        if (scans > 0)
        {
            notes.Add($"The PDF has a picture and little or no text on {scans:N0} of its {pages.Count:N0} pages.");
        }

        var spacing = PdfSpacing.Of(pages);
        PdfMargins.Remove(pages, spacing);
        return PdfParagraphs.Join(pages, spacing) is not "" and var text ? text : throw NoTextLayer("has no text");
    }

    private static bool IsMostlyPicture(Page page) =>
        page.GetImages().Sum(image => image.BoundingBox.Area) > 0.3 * page.Width * page.Height;

    private static void RequireTextLayer(List<PdfPage> pages, int withoutText)
    {
        if (pages is [])
        {
            throw DocumentErrors.Damaged();
        }

        if (withoutText >= MaxShareWithoutText * pages.Count)
        {
            throw NoTextLayer(
                withoutText == pages.Count
                    ? "has no text"
                    : $"has no text on {withoutText:N0} of its {pages.Count:N0} pages"
            );
        }

        // A font need not say which letters its shapes are. PdfPig then gives their codes, which start at 1.
        var texts = pages.SelectMany(page => page.Lines, (_, line) => line.Text).ToList();
        if (4 * texts.Sum(text => (long)text.Count(IsUnknown)) > texts.Sum(text => (long)text.Length))
        {
            throw BinSketchException.Invalid(
                "The PDF's fonts do not say which letters they show. Export it again, or run it through OCR."
            );
        }

        static bool IsUnknown(char letter) =>
            letter == '\uFFFD'
            || char.GetUnicodeCategory(letter) is UnicodeCategory.Control or UnicodeCategory.PrivateUse;
    }

    private static BinSketchException NoTextLayer(string finding) =>
        BinSketchException.Invalid($"The PDF {finding}, so it is probably a scan. Run it through OCR first.");
}

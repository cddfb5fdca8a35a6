using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using BinSketch.Client;
using NetArchTest.Rules;

namespace BinSketch.Service.Tests.Architecture;

/// <summary>Holds the compiled code to the layers that docs/internals/architecture.md describes.</summary>
public sealed partial class LayerTests
{
    /// <summary>
    /// The projects and their folders, lowest first; "." is its root. A folder uses only those before it.
    /// </summary>
    private static readonly OrderedDictionary<string, string> Folders = new()
    {
        ["BinSketch"] =
            "Model Scratch Features.Text Features Sketching Scoring Store Index.Buffers Index.Narrow "
            + "Index.Wide Index Index.Cache "
            + "Search Analysis.Sets Analysis.Join Analysis.Grouping Analysis.Quoting Analysis Analysis.Clustering "
            + "Matching.Model "
            + "Matching.Values Matching.Rows Matching.Candidates Matching.Scoring Matching "
            + "Passages.Model Passages.Words Passages.Seeds Passages.Alignment Passages "
            + "Engine",
        ["BinSketch.Sqlite"] = "Connections Schema Migrations .",
        ["BinSketch.Wire"] = "Json Fields Requests Results Answers",
        ["BinSketch.Formats"] =
            "Decoding Documents Documents.Pdf Readers Json Sets Tables Tagged Matrices Columnar Arrow Parquet "
            + "Workbooks Workbooks.Editing Workbooks.Writing Workbooks.Xls Rewriting Detecting "
            + "Kinds . Profiling",
        ["BinSketch.Files"] =
            "Paths Outputs Sources Uploads Corpora Cutting Lists Dedup Linking Neighbours Passages Reports Reviews",
        ["BinSketch.Hosting"] = ". Dumps Importing",
        ["BinSketch.Cluster"] = ". Store Schema Migrations Membership Shards Jobs Requests Hosting",
        ["BinSketch.Client"] = "Model Http .",
        ["BinSketch.Service"] =
            "Configuration Lifetime Http Access Load Metrics OpenApi Collections Documents Search Files "
            + "Jobs Health Review Page Hosting",
        ["BinSketch.Cli"] = "Parsing Output Commands .",
    };

    /// <summary>The folders of the engine that each other project may use.</summary>
    private static readonly Dictionary<string, string> EngineFace = new()
    {
        ["BinSketch.Sqlite"] = "Model Features Sketching Store Engine",
        ["BinSketch.Wire"] = "Model",
        ["BinSketch.Formats"] = "Model Scratch Features.Text",
        ["BinSketch.Hosting"] =
            "Model Scratch Features Sketching Store Search Analysis.Sets Analysis.Grouping Analysis "
            + "Analysis.Clustering Passages.Model Passages Engine",
        ["BinSketch.Cluster"] =
            "Model Scratch Sketching Scoring Store Index.Buffers Index.Wide Index Index.Cache Search Analysis.Sets "
            + "Analysis.Join Analysis.Grouping Analysis Engine",
        ["BinSketch.Files"] =
            "Model Scratch Features Sketching Search Analysis.Sets Analysis.Join Analysis.Grouping Analysis "
            + "Analysis.Quoting Analysis.Clustering Matching.Model Matching Passages.Model Passages Engine",
        ["BinSketch.Client"] = "Model",
        ["BinSketch.Service"] = "Model",
        ["BinSketch.Cli"] = "Model Scratch",
    };

    private static readonly Type[] ClientModel =
    [
        typeof(BatchResult),
        typeof(PairsResult),
        typeof(PassagesResult),
        typeof(ProblemException),
    ];

    public static TheoryData<string> Projects => [.. Folders.Keys];

    public static TheoryData<string> ProjectsWithANarrowFace => [.. EngineFace.Keys];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Project_AsBuilt_RefersOnlyToThoseBelowIt(string project) =>
        Assert.DoesNotContain(Assembly.Load(project).GetReferencedAssemblies(), other =>
            Folders.IndexOf(other.Name!) > Folders.IndexOf(project)
        );

    [Theory]
    [MemberData(nameof(Projects))]
    public void Folders_OfAProject_UseOnlyThoseBelowThem(string project)
    {
        var order = Folders[project].Split(' ');
        var types = TypesByFolder(project);

        Assert.Empty(types.Select(folder => folder.Key).Except(order));
        AssertNone(
            order.SelectMany(
                (folder, index) =>
                    Uses(project, types[folder], order[(index + 1)..].SelectMany(higher => types[higher]))
            )
        );
    }

    [Theory]
    [MemberData(nameof(ProjectsWithANarrowFace))]
    public void Project_OutsideTheEngine_UsesOnlyItsFace(string project)
    {
        var hidden = TypesByFolder("BinSketch").ExceptBy(EngineFace[project].Split(' '), folder => folder.Key);

        AssertNone(
            Uses(project, TypesByFolder(project).SelectMany(folder => folder), hidden.SelectMany(folder => folder))
        );
    }

    /// <summary>
    /// The library has no routes, settings or flags. A front end adds its own to the engine's messages.
    /// </summary>
    [Fact]
    public void Strings_OfTheEngine_NameNoRouteSettingOrFlag()
    {
        Assert.Contains(StringsOf("BinSketch.Service"), FrontEndName().IsMatch);
        AssertNone(StringsOf("BinSketch").Where(text => FrontEndName().IsMatch(text)));
    }

    [GeneratedRegex(@"\b(GET|PUT|POST|PATCH|DELETE)\b|BinSketch:|--[a-z]")]
    private static partial Regex FrontEndName();

    /// <summary>Every string literal of a project's compiled code.</summary>
    private static IEnumerable<string> StringsOf(string project)
    {
        using var file = new PEReader(File.OpenRead(Assembly.Load(project).Location));
        var metadata = file.GetMetadataReader();
        for (var next = MetadataTokens.UserStringHandle(1); !next.IsNil; next = metadata.GetNextHandle(next))
        {
            yield return metadata.GetUserString(next);
        }
    }

    private static void AssertNone(IEnumerable<string> breaches)
    {
        var all = string.Join('\n', breaches);
        Assert.True(all.Length == 0, all);
    }

    /// <summary>The project's own types, without those that compilers and generators add.</summary>
    private static ILookup<string, Type> TypesByFolder(string project) =>
        Assembly
            .Load(project)
            .GetTypes()
            .Where(type =>
                !type.IsNested
                && !type.Name.StartsWith('<')
                && type.Namespace?.StartsWith(project, StringComparison.Ordinal) == true
            )
            .ToLookup(type => FolderOf(project, type));

    /// <summary>
    /// Public types keep their released namespaces, so those of a Model folder are told apart by hand.
    /// </summary>
    private static string FolderOf(string project, Type type) =>
        type.Namespace switch
        {
            "BinSketch" => type == typeof(SketchCollection) ? "Engine" : "Model",
            "BinSketch.Client" when ClientModel.Contains(type) => "Model",
            var name when name == project => ".",
            var name => name![(project.Length + 1)..],
        };

    /// <summary>Describes each of some types that uses one of the forbidden ones.</summary>
    private static IEnumerable<string> Uses(string project, IEnumerable<Type> users, IEnumerable<Type> forbidden)
    {
        string[] names = [.. forbidden.Select(type => type.FullName!)];
        var userNames = users.Select(type => type.FullName).ToHashSet();
        return names.Length == 0
            ? []
            : Types
                .InAssembly(Assembly.Load(project))
                .That()
                .MeetCustomRule(type => userNames.Contains(type.FullName))
                .ShouldNot()
                .HaveDependencyOnAny(names)
                .GetResult()
                .FailingTypes.Select(type => $"{type.FullName}: {type.Explanation}");
    }
}

using BinSketch;
using BinSketch.Client;
using BinSketch.Sqlite;
using Microsoft.Extensions.DependencyInjection;

var document = new Document("a", Content.FromText("milk, bread, eggs and tea"));
var request = new SearchRequest { Query = Content.FromText("Milk, eggs, jam and"), Threshold = 0.5 };

var local = new SketchCollection();
local.Add(document);
Print("local", local.Search(request));

using var database = SketchDatabase.Open("embedded");
database.GetCollection().Add(document);
Print("disk", database.GetCollection().Search(request));

var services = new ServiceCollection();
services.AddBinSketchClient(new Uri(args[0]));
await using var provider = services.BuildServiceProvider();
var client = provider.GetRequiredService<BinSketchClient>().WithCollection("consumer");
await client.CreateCollectionAsync();
await client.AddAsync(document);
Print("remote", await client.SearchAsync(request));

static void Print(string where, SearchAnswer answer) =>
    Console.WriteLine($"{where} {answer.Results.Single().Id} {answer.Results.Single().Score}");

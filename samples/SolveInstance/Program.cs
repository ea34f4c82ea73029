using AwetCluster;

Job[] jobs = [new("gear", 3, 1.5m, 9), new("shaft", 2, 8, 8), new("pump", 4, 9, 2)];
var result = Solver.Solve(new Instance(jobs, dueDate: 10));
Console.WriteLine($"{result.Status}: cost {result.Cost}");
Console.WriteLine(string.Join('\n', result.Schedule.Select(job => $"{job.Job} from {job.Start} to {job.Completion}")));

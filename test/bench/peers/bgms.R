# Runs one chain of bgms for each seed: Rscript bgms.R FOLDER. The folder holds job.json and data.csv, and gets the draws.
suppressMessages(library(bgms))
folder <- commandArgs(trailingOnly = TRUE)
job <- jsonlite::read_json(file.path(folder, "job.json"), simplifyVector = TRUE)
scores <- as.matrix(read.csv(file.path(folder, "data.csv")))
inclusion <- job$prior$inclusion
slab <- job$prior$slab
cpu <- function() sum(proc.time()[c("user.self", "sys.self")])

fit <- function(seed, warmup, iterations) {
  began <- cpu()
  done <- 0
  spent <- 0
  result <- suppressWarnings(bgm(
    scores,
    iter = iterations, warmup = warmup, chains = 1, cores = 1, seed = seed, update_method = job$method, verbose = FALSE,
    # bgms 0.2 works with half of our weight.
    interaction_prior = if (slab$type == "cauchy") cauchy_prior(slab$scale / 2) else normal_prior(slab$sd / 2),
    edge_prior = if (inclusion$type == "bernoulli") bernoulli_prior(inclusion$probability) else beta_bernoulli_prior(inclusion$a, inclusion$b),
    progress_callback = function(completed, total) {
      done <<- c(done, completed)
      spent <<- c(spent, cpu() - began)
    }
  ))
  # The clock stops at the last iteration, so its summaries are not charged. The kept iterations come last.
  sampling <- max(spent) - approx(done, spent, max(done) - iterations, ties = min)$y
  list(weights = 2 * result$raw_samples$pairwise[[1]] * result$raw_samples$indicator[[1]], warmUp = max(spent) - sampling, sampling = sampling)
}

iterations <- job$fewestIterations
runs <- list()
for (seed in job$seeds) {
  run <- fit(seed, job$warmUp, iterations)
  writeBin(as.vector(t(run$weights)), file.path(folder, paste0("draws-", seed)), size = 4)
  runs[[length(runs) + 1]] <- list(seed = seed, warmUpSeconds = run$warmUp, samplingSeconds = run$sampling)
  iterations <- max(job$fewestIterations, round(iterations * job$seconds / run$sampling))
}
jsonlite::write_json(list(version = paste("bgms", packageVersion("bgms")), runs = runs), file.path(folder, "runs.json"), auto_unbox = TRUE)

# Runs one chain of bgmCompare for each seed: Rscript bgm-compare.R FOLDER. The folder holds job.json and data.csv, whose
# first column is the group, with the reference's rows first.
suppressMessages(library(bgms))
folder <- commandArgs(trailingOnly = TRUE)
job <- jsonlite::read_json(file.path(folder, "job.json"), simplifyVector = TRUE)
data <- as.matrix(read.csv(file.path(folder, "data.csv")))
cpu <- function() sum(proc.time()[c("user.self", "sys.self")])

runs <- lapply(job$seeds, function(seed) {
  began <- cpu()
  done <- 0
  spent <- 0
  draws <- suppressWarnings(bgmCompare(
    data[, -1],
    group_indicator = data[, 1], iter = job$iterations, warmup = job$warmUp, chains = 1, cores = 1, seed = seed,
    update_method = job$method, verbose = FALSE,
    # bgms 0.2 works with half of our weight, and has one scale for the differences of weights and of thresholds.
    interaction_prior = normal_prior(job$prior$slab$sd / 2), difference_scale = job$prior$difference$sd / 2,
    difference_prior = bernoulli_prior(job$prior$difference$probability),
    progress_callback = function(completed, total) {
      done <<- c(done, completed)
      spent <<- c(spent, cpu() - began)
    }
  ))$raw_samples
  # The clock stops at the last iteration, so its summaries are not charged. The kept iterations come last.
  sampling <- max(spent) - approx(done, spent, max(done) - job$iterations, ties = min)$y
  edges <- grep("(pairwise)", draws$parameter_names$indicators, fixed = TRUE)
  write <- function(name, draws) writeBin(as.vector(t(draws) + 0), file.path(folder, paste0(name, "-", seed)), size = 4)
  write("weights", 2 * draws$pairwise[[1]][, length(edges) + seq_along(edges)] * draws$indicator[[1]][, edges])
  # It reports Rao-Blackwellised inclusion probabilities, so those are what it is charged for.
  write("inclusion", draws$rb_inclusion[[1]][, edges])
  list(seed = seed, warmUpSeconds = max(spent) - sampling, samplingSeconds = sampling)
})
jsonlite::write_json(list(version = paste("bgms", packageVersion("bgms")), runs = runs), file.path(folder, "runs.json"), auto_unbox = TRUE)

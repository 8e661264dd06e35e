set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-memory-6.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on genomes.fasta, 48.2 million symbols'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per symbol'
unset key
set logscale x
set xrange [2.424613e+00:2.205479e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01)
set logscale y
set yrange [1.235558e+01:4.415279e+01]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01)
set label 'keyed' at 5.334148e+00, 1.862698e+01 left offset 0.9, 0 font ',13' front
set label 'libsais' at 1.002491e+01, 2.906115e+01 left offset 0.9, 0 font ',13' front
$s0 << END
5.334148402 18.627 18.5334 18.7301
END
$s1 << END
10.02490557 29.0612 23.5938 29.4352
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s0 using 1:2 with points pt 15 ps 1 lw 2 dashtype 1 lc rgb '#332288' title 'keyed', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s1 using 1:2 with points pt 12 ps 1 lw 2 dashtype 1 lc rgb '#777777' title 'libsais'

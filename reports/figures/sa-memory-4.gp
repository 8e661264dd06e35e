set encoding utf8
set terminal svg size 600,455 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-memory-4.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on english, 8.39 million symbols'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per symbol'
unset key
set logscale x
set xrange [2.305353e+00:9.843711e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02)
set logscale y
set yrange [3.332042e+01:6.910553e+02]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03)
set label 'divsufsort' at 5.071777e+00, 5.716470e+01 left offset 0.9, 0 font ',13' front
set label 'dc3' at 1.479248e+01, 1.621456e+02 left offset 0.9, 0 font ',13' front
set label 'farach' at 4.474414e+01, 3.845196e+02 left offset 0.9, 0 font ',13' front
set label 'mccreight' at 4.095068e+01, 4.460866e+02 right offset -0.9, 0 font ',13' front
set label 'mccreight-balanced' at 3.743799e+01, 4.549273e+02 right offset -0.9, 0 font ',13' front
$s0 << END
5.071777344 57.1647 49.9806 64.3488
END
$s1 << END
14.79248047 162.146 158.614 165.677
END
$s2 << END
44.74414062 384.52 369.327 399.712
END
$s3 << END
40.95068359 446.087 440.091 452.082
END
$s4 << END
37.43798828 454.927 449.151 460.704
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with points pt 6 ps 1 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s1 using 1:2 with points pt 5 ps 1 lw 2 dashtype 1 lc rgb '#e69f00' title 'dc3', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s2 using 1:2 with points pt 9 ps 1 lw 2 dashtype 1 lc rgb '#009e73' title 'farach', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s3 using 1:2 with points pt 11 ps 1 lw 2 dashtype 1 lc rgb '#cc79a7' title 'mccreight', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#661100' notitle, $s4 using 1:2 with points pt 1 ps 1 lw 2 dashtype 1 lc rgb '#661100' title 'mccreight-balanced'
